import MinimizerPlugin from "minimizer-webpack-plugin";
import { tersestMinify } from "tersest/webpack";

export default {
  output: { sourceMap: true },
  tools: {
    bundlerChain(chain, { CHAIN_ID }) {
      chain.optimization.minimizer(CHAIN_ID.MINIMIZER.JS).use(MinimizerPlugin, [{ minify: tersestMinify }]);
    },
  },
};
