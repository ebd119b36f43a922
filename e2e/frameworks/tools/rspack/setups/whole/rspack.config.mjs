import { rspack } from "@rspack/core";
import { TersestPlugin } from "tersest/webpack";

export default {
  mode: "production",
  entry: { index: "./src/index.js" },
  devtool: "source-map",
  optimization: {
    minimizer: [new TersestPlugin({ whole_program: true }), new rspack.LightningCssMinimizerRspackPlugin()],
  },
};
