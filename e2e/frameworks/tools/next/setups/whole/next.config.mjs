import { TersestPlugin } from "tersest/webpack";

export default {
  output: "export",
  productionBrowserSourceMaps: true,
  webpack(config, { isServer }) {
    // Next.js keeps this name, for code that checks it.
    const minimizerOptions = { mangle: { reserved: ["AbortSignal"] } };
    // The first is for scripts, and the second for styles.
    config.optimization.minimizer[0] = new TersestPlugin({ ...minimizerOptions, whole_program: !isServer });
    return config;
  },
};
