"use strict";

/** How much of a long line is shown on each side of an error. */
const EXCERPT_REACH = 40;

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);
const [code, options, output, sizes, error] = ["code", "options", "output", "sizes", "error"].map(element);

const worker = new Worker("worker.js");
let [isBusy, isOutOfDate] = [false, false];

function update() {
  isOutOfDate = isBusy;
  if (isBusy) return;
  isBusy = true;
  worker.postMessage({ source: code.value, options: options.value });
}

/** @param {import("./worker.js").Size} size */
const describe = ({ bytes, gzip }) => `${bytes.toLocaleString("en")} bytes (${gzip.toLocaleString("en")} gzipped)`;

/** @param {import("./worker.js").Fault} fault */
function showFault({ message, line, col, pos }) {
  const hasPlace = line !== undefined && col !== undefined && pos !== undefined;
  element("message").textContent = hasPlace ? `Line ${line}, column ${col + 1}: ${message}` : message;
  element("excerpt").hidden = element("go").hidden = !hasPlace;
  if (!hasPlace) return;
  const before = code.value.slice(pos - Math.min(col, EXCERPT_REACH), pos).replaceAll("\t", " ");
  const [after] = code.value.slice(pos, pos + EXCERPT_REACH).split("\n");
  element("excerpt").textContent = `${before}${after}\n${" ".repeat(before.length)}^`;
  element("go").onclick = () => {
    code.setSelectionRange(pos, pos + 1);
    code.focus();
  };
}

/** @param {import("./worker.js").Outcome} outcome */
function show(outcome) {
  error.hidden = !("fault" in outcome);
  if ("fault" in outcome) {
    [output.value, sizes.textContent] = ["", ""];
    return showFault(outcome.fault);
  }
  output.value = outcome.code;
  sizes.textContent = `${describe(outcome.before)} → ${describe(outcome.after)}, in ${Math.ceil(outcome.ms)} ms`;
}

worker.addEventListener("message", ({ data }) => {
  isBusy = false;
  if (isOutOfDate) update();
  else show(data);
});
worker.addEventListener("error", ({ message }) => show({ fault: { message: message ?? "tersest did not load." } }));
for (const field of [code, options]) field.addEventListener("input", update);
update();
