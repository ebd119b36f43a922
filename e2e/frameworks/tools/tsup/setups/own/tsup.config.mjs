export default {
  entry: ["src/index.js", "src/worker.js"],
  format: "esm",
  platform: "browser",
  noExternal: [/./],
  env: { NODE_ENV: "production" },
  sourcemap: true,
  minify: true,
};
