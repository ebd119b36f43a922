import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";

const save = EditorView.updateListener.of((update) => {
  if (update.docChanged) localStorage.setItem("draft", update.state.doc.toString());
});
const extensions = [lineNumbers(), history(), keymap.of([...defaultKeymap, ...historyKeymap]), save];
new EditorView({ doc: localStorage.getItem("draft") ?? "", extensions, parent: document.body }).focus();
