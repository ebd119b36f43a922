import legacy from "@vitejs/plugin-legacy";

export default { root: "src", build: { outDir: "../dist", emptyOutDir: true, sourcemap: true }, plugins: [legacy()] };
