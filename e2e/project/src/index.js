/*! shop 1.0.0 | MIT licence */
import { Cart } from "./cart.js";

// An ordinary comment, which no build keeps.
async function main() {
  const cart = new Cart();
  cart.add("tea", 3).add("crème brûlée 🍮", 2);
  const { formatReceipt } = await import("./receipt.js");
  console.log(formatReceipt(cart));
  cart.add("caviar", 1);
}

main().catch((error) => console.error(error.stack));
