/**
 * cart 2.1.0
 * @license BSD-3-Clause
 */
const PRICES = new Map([
  ["tea", 250],
  ["crème brûlée 🍮", 675],
]);

export class Cart {
  #lines = [];

  // @preserve The prices are in cents.
  add(product, quantity = 1) {
    if (!PRICES.has(product)) {
      throw new RangeError(`No such product: ${product}`);
    }
    this.#lines.push({ product, quantity, cents: PRICES.get(product) * quantity });
    return this;
  }

  get lines() {
    return [...this.#lines];
  }
}
