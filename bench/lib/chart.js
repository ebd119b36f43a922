"use strict";

// The chart of time against gzip size.

const { figure } = require("./markdown.js");

const [WIDTH, HEIGHT] = [720, 400];
const PLOT = { left: 80, right: 690, top: 50, bottom: 340 };
const [INK, GRID, OURS, THEIRS] = ["#1f2328", "#d8dee4", "#cf4500", "#57606a"];
const LABEL = { width: 170, height: 16 };

/** @typedef {import("./parts.js").Point} Point */

/**
 * @param {number[]} values
 * @returns {number[]} round, evenly spaced values that enclose them with room to spare
 */
function ticksAround(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max(high - low, high / 100) / 4;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => magnitude * factor >= rough) ?? 10);
  const [first, last] = [Math.floor(low / step - 0.25), Math.ceil(high / step + 0.25)];
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/**
 * @param {number[]} ticks
 * @param {number} from
 * @param {number} to
 * @returns {(value: number) => number} a linear map from the range of the ticks to pixels
 */
function scale(ticks, from, to) {
  return (value) => Math.round(from + ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (to - from));
}

/** @type {(x: number, y: number, anchor: string, content: string, attributes?: string) => string} */
const text = (x, y, anchor, content, attributes = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${attributes}>${content}</text>`;

/** @param {number} ms */
const duration = (ms) => (ms < 1000 ? `${figure(ms)} ms` : `${Number((ms / 1000).toPrecision(3))} s`);

/**
 * @param {Point[]} points
 * @param {(point: Point) => [number, number]} place
 */
function markers(points, place) {
  /** @type {[number, number][]} */
  const labels = [];
  return points
    .toSorted((a, b) => b.gzip - a.gzip)
    .map((point) => {
      const [x, y] = place(point);
      const onLeft = x + LABEL.width > WIDTH;
      const left = onLeft ? x - LABEL.width : x;
      const neighbours = labels.filter(([otherLeft]) => Math.abs(otherLeft - left) < LABEL.width);
      const baseline = Math.max(y + 4, ...neighbours.map(([, other]) => other + LABEL.height));
      labels.push([left, baseline]);
      const fill = ` fill="${point.who === "tersest" ? OURS : THEIRS}"`;
      const label = `${point.who}, ${duration(point.ms)}`;
      const caption = text(x + (onLeft ? -10 : 10), baseline, onLeft ? "end" : "start", label, fill);
      return `<circle cx="${x}" cy="${y}" r="6"${fill}/>${caption}`;
    });
}

/**
 * @param {Point[]} points
 * @returns {string} an SVG document
 */
function chart(points) {
  const powers = points.map(({ ms }) => Math.log10(ms));
  const [first, last] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const timeTicks = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const sizeTicks = ticksAround(points.map(({ gzip }) => gzip));
  const [x, y] = [scale(timeTicks, PLOT.left, PLOT.right), scale(sizeTicks, PLOT.bottom, PLOT.top)];
  const [middleX, middleY] = [(PLOT.left + PLOT.right) / 2, (PLOT.top + PLOT.bottom) / 2];
  const decimals = sizeTicks[1] - sizeTicks[0] < 1000 ? 1 : 0;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}"`,
    ` font-family="sans-serif" font-size="13" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(middleX, 28, "middle", "Time against gzip size: lower and further left is better", ' font-size="15"'),
    ...timeTicks.map(
      (power) =>
        `<path d="M${x(power)} ${PLOT.top}V${PLOT.bottom}" stroke="${GRID}"/>` +
        text(x(power), PLOT.bottom + 20, "middle", duration(10 ** power)),
    ),
    ...sizeTicks.map(
      (bytes) =>
        `<path d="M${PLOT.left} ${y(bytes)}H${PLOT.right}" stroke="${GRID}"/>` +
        text(PLOT.left - 8, y(bytes) + 4, "end", figure(bytes / 1000, decimals)),
    ),
    text(middleX, HEIGHT - 14, "middle", "Total time (logarithmic)"),
    text(-middleY, 20, "middle", "Total gzip size, kB", ' transform="rotate(-90)"'),
    ...markers(points, ({ ms, gzip }) => [x(Math.log10(ms)), y(gzip)]),
    "</svg>\n",
  ].join("\n");
}

module.exports = { chart };
