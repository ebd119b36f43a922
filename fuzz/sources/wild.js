"use strict";

// Programs that pay no regard to the compressor's assumptions, under any options.

const { ending } = require("../generate/program.js");
const { idleRead } = require("../generate/wild/foreign.js");
const { sentFunction } = require("../generate/wild/identities.js");
const { wildOptions } = require("../generate/wild/options.js");
const { caught, inside } = require("../generate/wild/parts.js");
const { KEYS, wishForProperties } = require("../generate/wild/properties.js");
const { spreadTable } = require("../generate/wild/reach.js");
const { LONE_SCENES } = require("../generate/wild/requests.js");
const { createWildWriter, scene } = require("../generate/wild/scenes.js");

/** @typedef {import("../generate/wild/writer.js").WildWriter} Writer */
/** @typedef {import("../generate/program.js").Mode} Mode */

/**
 * One or two scenes, with ordinary statements around them.
 * @param {Writer} w
 */
function sceneBody(w) {
  const scenes = () => w.several(1, w.chance(85) ? 1 : 2, () => scene(w)).join(" ");
  if (w.budget === 0) return scenes();
  return w.list(0, 2, () => `${scenes()} ${w.list(0, 1)} ${ending(w)}`);
}

/** @param {Writer} w */
function loneBody(w) {
  w.budget = 0;
  return w.pick([...LONE_SCENES, idleRead, idleRead, idleRead, sentFunction, sentFunction, spreadTable])(w);
}

/**
 * @param {Writer} w
 * @param {Mode} mode
 */
function oneFile(w, mode) {
  w.place.isStrict = mode === "module" || w.chance(20);
  const directive = w.place.isStrict && mode !== "module" ? '"use strict"; ' : "";
  const write = w.chance(12) ? () => loneBody(w) : () => sceneBody(w);
  if (w.chance(mode === "script" ? 25 : 70)) return directive + write();
  const code = inside(w, write, { hasArguments: true });
  return directive + w.pick([`(function () { ${code} })();`, `call(function () { ${code} });`]);
}

/**
 * Two scripts that share their top-level names and their properties through a name cache.
 * @param {Writer} w
 */
function twoScripts(w) {
  w.wish(100, { nameCache: {}, mangle: { toplevel: true } });
  // It would let the compressor drop what only the other script uses.
  w.vetoes.push("top_retain");
  if (w.chance(40)) wishForProperties(w);
  w.budget += 10;
  const [key, other] = w.shuffled(KEYS);
  const { name } = w.declare("total", { isWritable: true });
  const first = `${w.pick(["var", "let"])} ${name} = 7; var shared = { ${key}: 1 }; ${w.list(1, 3)}`;
  // Mangled locals must keep clear of the name that the first script gave to its variable.
  const short = w.pick(["e", "t", "n", "o", "r", "l", "a"]);
  const use = () =>
    w.oneOf(
      () => `log(${name}, shared.${key});`,
      () => `shared.${other} = 2; log(shared.${key}, shared.${other});`,
      () => `with ({}) log(${name});`,
      () =>
        `log((function (${short}) { return [${short}, ${name}]; })(input(0)), (function (own) { return () => [own, own++, ${name}]; })(1)());`,
      () => `function ${w.freshName("second")}() { return ${name}; } var ${w.freshName("extra")} = ${name}++;`,
      () => caught(w, () => `log(${name}); ${w.freshName("absent")};`),
    );
  w.budget = 10;
  return [first, `${w.several(1, 3, use).join(" ")} ${w.list(0, 2, () => ending(w))}`];
}

/**
 * Minified as a module and run as a sloppy script, as vite's legacy chunks are. The source does the same in both modes.
 * @param {Writer} w
 */
function moduleRunAsScript(w) {
  w.wish(100, { module: true });
  const step = (/** @type {string} */ name) =>
    w.pick([
      `var ${name} = input(${w.below(3)}); log(${name}, ${name});`,
      `for (var ${name} = 0; ${name} < arguments.length; ${name}++) log(arguments[${name}]);`,
      `log(${w.pick(["a", "b", "arguments[0]", "arguments[1]", "outer(1), outer(2)"])});`,
      `if (input(${w.below(3)})) { function ${name}() { log(${w.below(9)}); } ${name}(); later(${name}); }`,
      `if (input(${w.below(3)})) return; ${name}(); later(${name}); function ${name}() { log(${w.below(9)}); }`,
    ]);
  const steps = w.several(2, 5, () => step(w.freshName("local"))).join(" ");
  const last = w.pick(["", "var first = a; [].shift.call(arguments); log(first, arguments[0]);"]);
  return `function outer(x) { log(x); return x; } function f(a, b) { log(a, b); ${steps} ${last} } f(3, 4); f(5, 6, 7);`;
}

/**
 * @param {Writer} w
 * @param {string[]} files
 * @param {Mode} mode
 * @returns {import("../case.js").Case}
 */
function wildCase(w, files, mode) {
  const [before, meaning] = [w.before, w.meaning].map((scripts) => [...scripts].join(" "));
  // Beside an `eval` or a `with`, terser happens to leave more names unmangled than those can see.
  if (/\b(eval|with)\b/.test(files.join()) && /\.name\b/.test(files.join()) && files.length === 1)
    w.wish(100, { mangle: false });
  return { files, rounds: [wildOptions(w, mode)], isModule: mode === "module", isTame: false, before, meaning };
}

/** @param {number} seed */
function wildProgram(seed) {
  const w = createWildWriter(seed);
  if (w.chance(5)) return wildCase(w, twoScripts(w), "script");
  if (w.chance(1)) return wildCase(w, [moduleRunAsScript(w)], "toplevel");
  const mode = w.pick(/** @type {Mode[]} */ (["script", "script", "toplevel", "toplevel", "toplevel", "module"]));
  return wildCase(w, [oneFile(w, mode)], mode);
}

module.exports = { wildCase, wildProgram };
