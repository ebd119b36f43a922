const MinimizerPlugin = require("minimizer-webpack-plugin"); // or terser-webpack-plugin
const { tersestMinify } = require("tersest/webpack");

module.exports = {
  mode: "production",
  optimization: { minimizer: [new MinimizerPlugin({ minify: tersestMinify })] },
};
