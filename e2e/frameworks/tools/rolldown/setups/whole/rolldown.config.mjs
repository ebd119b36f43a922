import tersest from "tersest/rollup";

export default {
  input: ["src/index.js", "src/worker.js"],
  transform: { define: { "process.env.NODE_ENV": '"production"' } },
  output: { dir: "dist", sourcemap: true },
  plugins: [tersest({ whole_program: true })],
};
