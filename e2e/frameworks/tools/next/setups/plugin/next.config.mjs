import MinimizerPlugin from "minimizer-webpack-plugin";
import { tersestMinify } from "tersest/webpack";

export default {
  output: "export",
  productionBrowserSourceMaps: true,
  webpack(config) {
    // Next.js keeps this name, for code that checks it.
    const minimizerOptions = { mangle: { reserved: ["AbortSignal"] } };
    // The first is for scripts, and the second for styles.
    config.optimization.minimizer[0] = new MinimizerPlugin({ minify: tersestMinify, minimizerOptions });
    return config;
  },
};
