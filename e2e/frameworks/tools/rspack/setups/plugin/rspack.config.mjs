import { rspack } from "@rspack/core";
import MinimizerPlugin from "minimizer-webpack-plugin";
import { tersestMinify } from "tersest/webpack";

export default {
  mode: "production",
  entry: { index: "./src/index.js" },
  devtool: "source-map",
  optimization: {
    minimizer: [new MinimizerPlugin({ minify: tersestMinify }), new rspack.LightningCssMinimizerRspackPlugin()],
  },
};
