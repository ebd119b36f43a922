export default { root: "src", build: { outDir: "../dist", emptyOutDir: true, sourcemap: true } };
