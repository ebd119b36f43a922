import { createElement as h, lazy, Suspense, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { Editor } from "./editor.js";
import { Notebook } from "./notes.js";

const ChartPage = lazy(() => import("./chart-page.js"));
const notebook = new Notebook();

function watchRoute(onChange) {
  window.addEventListener("hashchange", onChange);
  return () => window.removeEventListener("hashchange", onChange);
}

function App() {
  const route = useSyncExternalStore(watchRoute, () => window.location.hash);
  const page = h(route === "#chart" ? ChartPage : Editor, { notebook });
  return h("main", null, h("a", { href: "#chart" }, "Chart"), h(Suspense, null, page));
}

createRoot(document.getElementById("root")).render(h(App));
