"use strict";

// Minifies whenever the code or the options change: first with tersest, and then with terser.

const { optionCompletion } = require("./completion.js");
const { addControls } = require("./controls.js");
const { Editor, editable } = require("./editor.js");
const { placeOfOption } = require("./option-faults.js");
const { parseOptions } = require("./options-text.js");
const { listOptions } = require("./reference.js");
const { element, setStale, showFault, showNothing, showOutput, showRow, showStatus } = require("./results.js");
const { Runner } = require("./runner.js");

const EXAMPLE = `function greet(names, punctuation = "!") {
  const greeting = "Hello, ";
  for (const name of names) {
    if (name === undefined) continue;
    // The constant is inlined, and this comment goes.
    console.log(greeting + name + punctuation);
  }
}

greet(["world"]);
`;

/** After this long, the page offers to stop. */
const SLOW_MS = 2000;

// An editor takes no marks while it is telling of a change.
const onChange = editable(() => queueMicrotask(update));
const code = new Editor(element("code"), "Code", EXAMPLE, [onChange]);
const options = new Editor(element("options"), "Options", "{\n  compress: {},\n  mangle: {},\n}", [
  onChange,
  optionCompletion,
]);
const showControls = addControls(element("controls"), options);
const runners = { tersest: new Runner("tersest-worker.js"), terser: new Runner("terser-worker.js") };

/** @type {ReturnType<typeof setTimeout> | undefined} */
let slowTimer;

function withdrawStop() {
  clearTimeout(slowTimer);
  element("stop").hidden = true;
}

function cancel() {
  withdrawStop();
  for (const runner of Object.values(runners)) runner.cancel();
}

/**
 * @param {keyof typeof runners} name
 * @param {import("./tasks.js").Task} task
 * @param {() => void} onStop
 */
async function run(name, task, onStop) {
  slowTimer = setTimeout(() => (element("stop").hidden = false), SLOW_MS);
  element("stop").onclick = () => {
    cancel();
    onStop();
  };
  const outcome = await runners[name].run(task);
  if (outcome) withdrawStop();
  return outcome;
}

/**
 * @param {import("./tasks.js").Fault} fault
 * @param {import("acorn").Expression} [root] of the options
 */
function placeOf({ message, pos, thrownAt }, root) {
  if (pos !== undefined) return { editor: code, name: "Code", pos };
  const inOptions = thrownAt ? options.posOf(thrownAt) : placeOfOption(root, message);
  return inOptions === undefined ? undefined : { editor: options, name: "Options", pos: inOptions };
}

/** @param {string} optionsText */
function explainEmptyOutput(optionsText) {
  if (/\b(?:module|toplevel)\b/.test(optionsText)) {
    return "The output is empty. With module or toplevel, whatever is neither used nor exported is dropped.";
  }
  return "The output is empty, since nothing in the code has an effect.";
}

/** @param {import("./tasks.js").Task} task */
async function compareWithTerser(task) {
  showRow("terser", "Minifying…");
  const outcome = await run("terser", task, () => showRow("terser", "Stopped."));
  if (!outcome) return;
  if ("fault" in outcome) return showRow("terser", `It fails: ${outcome.fault.message}`);
  showRow("terser", { ...outcome.after, ms: outcome.ms });
  if (outcome.leftOut.length > 0 && outcome.code)
    showStatus(`terser lacks ${outcome.leftOut.join(", ")}, and ran without.`);
}

async function update() {
  cancel();
  for (const editor of [code, options]) editor.unmark();
  const parsed = parseOptions(options.text);
  showControls(parsed);
  if ("mistake" in parsed) {
    return showFault(parsed.mistake.message, { editor: options, name: "Options", pos: parsed.mistake.pos });
  }
  setStale(true);
  showStatus("Minifying…");
  const task = { source: code.text, options: parsed.expression };
  const stopped = "Stopped. If a function in the options never returns, correct it. Any change starts again.";
  const outcome = await run("tersest", task, () => showNothing(stopped));
  if (!outcome) return;
  if ("fault" in outcome) return showFault(outcome.fault.message, placeOf(outcome.fault, parsed.root));
  showOutput(outcome.code);
  showStatus(outcome.code === "" && task.source.trim() ? explainEmptyOutput(task.options) : "");
  showRow("input", outcome.before);
  showRow("tersest", { ...outcome.after, ms: outcome.ms });
  await compareWithTerser(task);
}

element("filter").oninput = () => listOptions(element("option-list"), element("filter").value);
element("all-options").onclick = () => {
  element("filter").oninput();
  element("reference").showModal();
};

update();
