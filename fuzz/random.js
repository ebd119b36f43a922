"use strict";

/** A seeded stream of choices (splitmix32). */
class Random {
  /** @param {number} seed */
  constructor(seed) {
    this.state = seed | 0;
    // Scrambled, so that no seed's stream is a shifted copy of its neighbour's.
    this.state = this.next() | 0;
  }

  /** @returns {number} */
  next() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (bits ^ (bits >>> 15)) >>> 0;
  }

  /** @param {number} limit */
  below(limit) {
    return Math.floor((this.next() / 2 ** 32) * limit);
  }

  /** @param {number} percent */
  chance(percent) {
    return this.below(100) < percent;
  }

  /**
   * @template T
   * @param {readonly T[]} list
   */
  pick(list) {
    return list[this.below(list.length)];
  }

  /**
   * @template T
   * @param {number} least
   * @param {number} most
   * @param {(index: number) => T} make
   */
  several(least, most, make) {
    const made = [];
    for (let index = 0, count = least + this.below(most - least + 1); index < count; index++) made.push(make(index));
    return made;
  }
}

module.exports = { Random };
