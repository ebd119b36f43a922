import tersest from "tersest/rollup";

export default { plugins: [tersest()] };
