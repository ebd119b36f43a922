"use strict";

/**
 * Finds items that cure together, and none of which can be spared. Earlier ones are preferred. Each takes about
 * log2(items.length) trials. All the items together must cure, and none at all must not.
 * @template Item
 * @param {Item[]} items
 * @param {(chosen: Item[]) => Promise<boolean>} cures is given them in their order
 * @param {number} most
 * @returns {Promise<Item[] | undefined>} nothing if it takes more than `most`
 */
async function smallestCure(items, cures, most) {
  /** @type {Item[]} */
  const needed = [];
  // The first `enough` items cure, together with those that are known to be needed.
  for (let enough = items.length; needed.length < most;) {
    for (let tooFew = 0; enough - tooFew > 1;) {
      const middle = (tooFew + enough) >> 1;
      if (await cures([...items.slice(0, middle), ...needed])) enough = middle;
      else tooFew = middle;
    }
    needed.unshift(items[--enough]);
    if (enough === 0 || (await cures([...needed]))) return needed;
  }
  return undefined;
}

module.exports = { smallestCure };
