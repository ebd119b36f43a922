/*! till 1.0.0 | MIT licence */
(function () {
  /**
   * prices 2.1.0
   * @license BSD-3-Clause
   */
  const prices = { tea: 250, "crème brûlée 🍮": 675 };

  // An ordinary comment, which no build keeps.
  function totalOf(order) {
    let localWithLongName = 0;
    // @preserve The prices are in cents.
    for (const [product, quantity] of Object.entries(order)) {
      if (!(product in prices)) {
        throw new RangeError(`No such product: ${product}`);
      }
      localWithLongName += prices[product] * quantity;
    }
    return localWithLongName;
  }

  try {
    console.log(`Total: ${totalOf({ tea: 3, "crème brûlée 🍮": 2 })}`);
    totalOf({ caviar: 1 });
  } catch (error) {
    console.error(error.stack);
  }
})();
