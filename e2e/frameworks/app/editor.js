import { createElement as h, Fragment, useState } from "react";
import { preview } from "./preview.js";

export function Editor({ notebook }) {
  const [notes, setNotes] = useState(notebook.notes);
  const [text, setText] = useState("");
  const [html, setHtml] = useState("");
  return h(
    Fragment,
    null,
    h("input", { "aria-label": "Note", value: text, onChange: (event) => setText(event.target.value) }),
    h("button", { onClick: () => setNotes(notebook.add(text)) }, "Add"),
    h("button", { onClick: () => preview(notes).then(setHtml) }, "Preview"),
    h("button", { onClick: () => notebook.publish() }, "Publish"),
    h("ul", null, ...notes.map((note) => h("li", null, note.text))),
    html && h("output", { id: "preview" }, html),
  );
}
