import { TersestPlugin } from "tersest/webpack";

export default {
  output: { sourceMap: true },
  tools: {
    bundlerChain(chain, { CHAIN_ID }) {
      chain.optimization.minimizer(CHAIN_ID.MINIMIZER.JS).use(TersestPlugin, [{ whole_program: true }]);
    },
  },
};
