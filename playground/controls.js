"use strict";

// A control for each of the common options. The options' text is the only state: a control shows it, and edits it.

const { nodeAt, withOption } = require("./options-text.js");
const { describeOption } = require("./reference.js");

/** @typedef {import("./options-text.js").Plain} Plain */

/** @type {{ option: string, label: string, isOn?: boolean, choices?: Plain[] }[]} The first choice is the default. */
const CONTROLS = [
  { option: "compress", label: "Compress", isOn: true },
  { option: "mangle", label: "Mangle names", isOn: true },
  { option: "mangle.properties", label: "Mangle properties" },
  { option: "module", label: "Module" },
  { option: "toplevel", label: "Top level too" },
  { option: "keep_fnames", label: "Keep function names" },
  { option: "keep_classnames", label: "Keep class names" },
  { option: "compress.drop_console", label: "Drop console calls" },
  { option: "format.beautify", label: "Beautify" },
  { option: "ecma", label: "Newest syntax", choices: [5, 2015, 2020, 2025] },
  { option: "format.comments", label: "Comments", choices: ["some", "all", false] },
  { option: "effort", label: "Effort", choices: ["default", "max"] },
];

/** @typedef {{ field: HTMLInputElement | HTMLSelectElement, show: (node?: import("acorn").Expression) => void }} Control */

/**
 * @param {boolean} isOn by default
 * @param {(value: Plain | undefined) => void} set
 * @returns {Control}
 */
function checkbox(isOn, set) {
  const field = Object.assign(document.createElement("input"), { type: "checkbox" });
  field.onchange = () => set(field.checked === isOn ? undefined : field.checked);
  return {
    field,
    show(node) {
      const isUndefined = node?.type === "Identifier" && node.name === "undefined";
      field.checked = node ? !isUndefined && (node.type !== "Literal" || Boolean(node.value)) : isOn;
    },
  };
}

/**
 * @param {Plain[]} choices
 * @param {(value: Plain | undefined) => void} set
 * @returns {Control}
 */
function menu(choices, set) {
  const field = document.createElement("select");
  const other = Object.assign(new Option("as written"), { disabled: true, hidden: true });
  field.append(...choices.map((choice) => new Option(choice === false ? "none" : String(choice))), other);
  field.onchange = () => set(field.selectedIndex === 0 ? undefined : choices[field.selectedIndex]);
  return {
    field,
    show(node) {
      const index = node ? choices.findIndex((choice) => node.type === "Literal" && node.value === choice) : 0;
      field.selectedIndex = index < 0 ? choices.length : index;
    },
  };
}

/**
 * @param {HTMLElement} parent
 * @param {{ text: string }} options the editor
 * @returns {(parsed: ReturnType<typeof import("./options-text.js").parseOptions>) => void} shows what the text says
 */
function addControls(parent, options) {
  const controls = CONTROLS.map(({ option, label, isOn = false, choices }) => {
    const path = option.split(".");
    const set = (/** @type {Plain | undefined} */ value) => (options.text = withOption(options.text, path, value));
    const control = choices ? menu(choices, set) : checkbox(isOn, set);
    const element = Object.assign(document.createElement("label"), { title: `${option}: ${describeOption(path)}` });
    element.append(...(choices ? [label, control.field] : [control.field, label]));
    parent.append(element);
    return { ...control, path };
  });

  return (parsed) => {
    const isEditable = !("mistake" in parsed) && (!parsed.root || parsed.root.type === "ObjectExpression");
    for (const { field, show, path } of controls) {
      field.disabled = !isEditable;
      if (!isEditable) continue;
      show(nodeAt(parsed.root, path));
      // Setting an option of a stage that is off would turn the stage on.
      const stage = path.length > 1 && path[0] !== "format" ? nodeAt(parsed.root, path.slice(0, 1)) : undefined;
      field.disabled = stage?.type === "Literal" && !stage.value;
    }
  };
}

module.exports = { addControls };
