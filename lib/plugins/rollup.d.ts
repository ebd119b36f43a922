import type { MinifyOptions } from "../../index.js";

/** Minifies each chunk. An input or output plugin for rollup, rolldown, tsdown and vite. */
declare function tersest(options?: tersest.Options): tersest.Plugin;

declare namespace tersest {
  interface Options extends MinifyOptions {
    nameCache?: Record<string, any>;
    /** The most chunks to minify at once. By default only the size of the thread pool limits them. */
    maxWorkers?: number;
  }

  /** Names no hook, so that it fits the plugin type of every version of rollup and vite. */
  interface Plugin {
    name: string;
  }

  export { tersest as default, Options, Plugin };
}

export = tersest;
