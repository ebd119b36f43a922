"use strict";

/** Programs that throw, each with the names that a reader of the source would give the frames, from the top. */
const NAMED_FRAMES = [
  [
    "function inner(n) { throw new Error(n) }\nfunction outer(n) { inner(n); log(n) }\nouter(log())",
    ["inner", "outer"],
  ],
  ["class Widget { constructor(n) { throw new Error(n) } }\nnew Widget(1); new Widget(2)", ["Widget"]],
  ["class Widget { constructor(n) { throw new Error(n) } }\nlog(new Widget(1))", ["Widget"]],
  ["const Widget = class { constructor() { throw new Error() } };\nlog(new Widget())", ["Widget"]],
  [
    "const fetchUser = (id, more) => { log(id, more); throw new Error(id) };\nlog(fetchUser(log(), log()))",
    ["fetchUser"],
  ],
  ["const fetchUser = id => { log(id); throw new Error(id) };\n[1].map(fetchUser)", ["fetchUser"]],
  ["var handler = function (event) { throw new Error(event) };\n[1].map(handler)", ["handler"]],
  ["[1].map(function visit(item) { throw new Error(item) })", ["visit"]],
  ["const api = { load(id) { log(id); throw new Error(id) } };\napi.load(log()); api.load(log())", ["load"]],
  [
    "class Store { static open(n) { throw new Error(n) } get size() { return Store.open(1) } }\nlog(new Store().size)",
    ["open", "size"],
  ],
  ["function* rows(n) { yield log(n); throw new Error(n) }\nlog(...rows(log()))", ["rows"]],
];

module.exports = { NAMED_FRAMES };
