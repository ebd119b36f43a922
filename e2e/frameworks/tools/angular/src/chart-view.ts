import { Component, inject } from "@angular/core";
import { drawLengths } from "./chart.js";
import { Notebook } from "./notes.js";

@Component({ template: `<output id="chart">{{ path }}</output>` })
export class ChartView {
  path = drawLengths(inject(Notebook).notes);
}
