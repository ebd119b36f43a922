import { scaleLinear } from "d3-scale";
import { line } from "d3-shape";

/** An SVG path of the notes' lengths. */
export function drawLengths(notes) {
  const localWithLongName = notes.map(({ text }) => text.length);
  const x = scaleLinear([0, notes.length - 1], [0, 100]);
  const y = scaleLinear([0, Math.max(...localWithLongName)], [50, 0]).nice();
  return line((_length, index) => x(index), y)(localWithLongName);
}
