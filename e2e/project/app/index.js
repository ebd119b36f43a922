/*! task board 1.0.0 | MIT licence */
import { createElement as h, lazy, Suspense, useReducer, useState } from "react";
import { createRoot } from "react-dom/client";
import { reduceTasks } from "./tasks.js";

const Report = lazy(() => import("./report.js"));

function Task({ task, dispatch }) {
  const toggle = () => dispatch({ type: "toggle", id: task.id });
  return h(
    "li",
    null,
    h("label", null, h("input", { type: "checkbox", checked: task.done, onChange: toggle }), task.title),
  );
}

function Board() {
  const [tasks, dispatch] = useReducer(reduceTasks, []);
  const [title, setTitle] = useState("");
  const [showsReport, setShowsReport] = useState(false);

  function add(event) {
    event.preventDefault();
    dispatch({ type: "add", title });
    setTitle("");
  }

  return h(
    "main",
    null,
    h(
      "form",
      { onSubmit: add },
      h("input", { "aria-label": "Title", value: title, onChange: (event) => setTitle(event.target.value) }),
      h("button", null, "Add"),
    ),
    h(
      "ul",
      null,
      tasks.map((task) => h(Task, { key: task.id, task, dispatch })),
    ),
    h("button", { onClick: () => setShowsReport(true) }, "Report"),
    showsReport && h(Suspense, { fallback: "Loading" }, h(Report, { tasks })),
  );
}

createRoot(globalThis.document.getElementById("root")).render(h(Board));
