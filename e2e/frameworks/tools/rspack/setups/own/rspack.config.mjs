export default { mode: "production", entry: { index: "./src/index.js" }, devtool: "source-map" };
