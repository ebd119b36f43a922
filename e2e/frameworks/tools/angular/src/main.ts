import { Component } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { provideRouter, RouterLink, RouterOutlet } from "@angular/router";
import { EditorView } from "./editor-view";
import { Notebook } from "./notes.js";

@Component({
  selector: "div#root",
  imports: [RouterLink, RouterOutlet],
  template: `<a routerLink="/chart">Chart</a><router-outlet />`,
})
export class App {}

const routes = [
  { path: "", component: EditorView },
  { path: "chart", loadComponent: () => import("./chart-view").then(({ ChartView }) => ChartView) },
];
void bootstrapApplication(App, { providers: [provideRouter(routes), { provide: Notebook, useValue: new Notebook() }] });
