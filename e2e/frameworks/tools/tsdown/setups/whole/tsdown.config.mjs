import tersest from "tersest/rollup";

export default {
  entry: ["src/index.js", "src/worker.js"],
  platform: "browser",
  deps: { alwaysBundle: /./, onlyBundle: false },
  env: { NODE_ENV: "production" },
  sourcemap: true,
  plugins: [tersest({ whole_program: true })],
};
