/** @license report 0.2.0, ISC */
import { createElement as h } from "react";
import { renderToStaticMarkup } from "react-dom/server";

function publish(tasks) {
  throw new RangeError(`Cannot publish ${tasks.length} tasks`);
}

export default function Report({ tasks }) {
  const open = [];
  for (const localWithLongName of tasks) {
    if (!localWithLongName.done) open.push(h("li", { key: localWithLongName.id }, localWithLongName.title));
  }
  return h(
    "section",
    null,
    h("output", null, renderToStaticMarkup(h("ol", null, open))),
    h("button", { onClick: () => publish(tasks) }, "Publish"),
  );
}
