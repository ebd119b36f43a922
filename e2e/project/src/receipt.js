//! receipt 0.3.0 | ISC licence
export function formatReceipt(cart) {
  /*! rounding after the method of the till, Apache-2.0 */
  let localWithLongName = 0;
  const rows = [];
  for (const { product, quantity, cents } of cart.lines) {
    localWithLongName += cents;
    rows.push(`${quantity} × ${product}: ${(cents / 100).toFixed(2)}`);
  }
  return [...rows, `Total: ${(localWithLongName / 100).toFixed(2)}`].join("\n");
}
