import { createElement as h } from "react";
import { drawLengths } from "./chart.js";

export default function ChartPage({ notebook }) {
  return h("output", { id: "chart" }, drawLengths(notebook.notes));
}
