"use strict";

// The page's three text fields, on CodeMirror.

const { javascriptLanguage } = require("@codemirror/lang-javascript");
const { lintGutter, setDiagnostics } = require("@codemirror/lint");
const { Compartment, EditorState } = require("@codemirror/state");
const { oneDark } = require("@codemirror/theme-one-dark");
const { EditorView } = require("@codemirror/view");
const { basicSetup } = require("codemirror");

/** @typedef {import("@codemirror/state").Extension} Extension */

const darkMode = matchMedia("(prefers-color-scheme: dark)");

class Editor {
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {string} label
   * @param {string} text
   * @param {Extension[]} extensions
   */
  constructor(parent, label, text, extensions) {
    const theme = new Compartment();
    const colours = () => (darkMode.matches ? oneDark : []);
    this.#view = new EditorView({
      parent,
      doc: text,
      extensions: [
        extensions,
        basicSetup,
        // The first language counts, so this one is for an editor that was given none.
        javascriptLanguage,
        theme.of(colours()),
        EditorView.contentAttributes.of({ "aria-label": label }),
      ],
    });
    darkMode.addEventListener("change", () => this.#view.dispatch({ effects: theme.reconfigure(colours()) }));
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  set text(insert) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** @param {{ line: number, column: number }} place both from 1 */
  posOf({ line, column }) {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + column - 1, to);
  }

  /**
   * @param {number} pos
   * @param {string} message
   * @returns {{ line: number, before: string, after: string }} the line's number, and its text on each side
   */
  mark(pos, message) {
    const { from, to } = this.#rangeAt(pos);
    this.#view.dispatch(setDiagnostics(this.#view.state, [{ from, to, severity: "error", message }]));
    const line = this.#view.state.doc.lineAt(from);
    return {
      line: line.number,
      before: line.text.slice(0, from - line.from),
      after: line.text.slice(from - line.from),
    };
  }

  unmark() {
    this.#view.dispatch(setDiagnostics(this.#view.state, []));
  }

  /** @param {number} pos */
  goTo(pos) {
    const { from, to } = this.#rangeAt(pos);
    const effects = EditorView.scrollIntoView(from, { y: "center", xMargin: 80 });
    this.#view.dispatch({ selection: { anchor: from, head: to }, effects });
    this.#view.focus();
  }

  /**
   * The word or the character that starts there.
   * @param {number} pos
   */
  #rangeAt(pos) {
    const { state } = this.#view;
    const from = Math.min(pos, state.doc.length);
    const [start] = /^(?:[\w$]+|.?)/u.exec(state.sliceDoc(from, from + 200)) ?? [""];
    return { from, to: from + start.length };
  }
}

/**
 * @param {() => void} onChange
 * @returns {Extension}
 */
const editable = (onChange) => [
  lintGutter(),
  EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
];

/** @type {Extension} */
const readOnly = [EditorState.readOnly.of(true), EditorView.lineWrapping];

module.exports = { Editor, editable, readOnly };
