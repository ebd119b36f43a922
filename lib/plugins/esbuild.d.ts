import type { MinifyOptions } from "../../index.js";

/** Minifies each script that esbuild prints. List it before plugins that read the output. */
declare function tersest(options?: tersest.Options): tersest.Plugin;

declare namespace tersest {
  /** esbuild's `sourcemap` decides about maps. */
  interface Options extends Omit<MinifyOptions, "sourceMap"> {
    nameCache?: Record<string, any>;
  }

  /** Names no type of esbuild's, so that it fits every version. */
  interface Plugin {
    name: string;
    setup(build: any): void;
  }

  export { tersest as default, Options, Plugin };
}

export = tersest;
