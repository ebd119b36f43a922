import legacy from "@vitejs/plugin-legacy";
import tersest from "tersest/vite";

export default {
  root: "src",
  build: { outDir: "../dist", emptyOutDir: true, sourcemap: true },
  plugins: [legacy(), tersest({ whole_program: true })],
};
