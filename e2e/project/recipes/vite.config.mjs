import tersest from "tersest/vite";

export default { plugins: [tersest()] };
