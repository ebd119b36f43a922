import type { Options, Plugin } from "./rollup.js";

/** Takes the place of vite's minifier of scripts: in applications, workers, libraries and legacy chunks. */
declare function tersest(options?: Options): Plugin;

declare namespace tersest {
  export { tersest as default, Options, Plugin };
}

export = tersest;
