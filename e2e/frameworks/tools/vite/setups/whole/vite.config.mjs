import tersest from "tersest/vite";

export default {
  root: "src",
  build: { outDir: "../dist", emptyOutDir: true, sourcemap: true },
  plugins: [tersest({ whole_program: true })],
};
