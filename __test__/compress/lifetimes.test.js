"use strict";

// What the source frees, the output frees; what it keeps alive, the output does too.

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const v8 = require("node:v8");
const vm = require("node:vm");
const { minify_sync } = require("../../index.js");
const { lacks } = require("./support.js");

v8.setFlagsFromString("--expose-gc");
const collect = vm.runInNewContext("gc");

/** Whether the object that `make` gave the script is still there once it has run. */
async function isAlive(code) {
  let watched;
  const kept = [];
  const make = () => (watched = new WeakRef({ size: 1, show() {} })).deref();
  const keep = (value) => void kept.push(value);
  const context = vm.createContext({ make, keep, use: () => {}, never: new Promise(() => {}) });
  vm.runInContext(code, context);
  await new Promise(setImmediate);
  collect();
  // Reading them here holds the realm and its closures until after the collection.
  return context && kept && watched.deref() !== undefined;
}

const lifetime =
  (wanted) =>
  (code, options = {}) =>
    test(code, async () => {
      const output = minify_sync(code, options).code;
      assert.equal(await isAlive(code), wanted, "the case itself is wrong");
      assert.equal(await isAlive(output), wanted, output);
    });
const inCall = (code) => `(function () { ${code} })()`;
const inAsync = (code) => `async function run() { ${code} } run()`;

describe("freed", () => {
  const freed = lifetime(false);
  freed(inAsync("let body = make(); const size = body.size + body.size; body = null; await never; use(size)"));
  freed(inAsync("var body = make(); use(body.size, body.size); body = 0; await never"));
  freed(inAsync("let body = make(); use(body.size, body.size); body = null; await never; use(body)"));
  freed(inAsync("const box = { body: make() }; use(box.body.size, box.body.size); box.body = null; await never"));
  freed(
    "function* run() { let body = make(); use(body.size, body.size); body = void 0; yield } var it = run(); it.next()",
  );
  freed(
    inCall(
      "{ const body = make(); use(() => body) } class Failure extends Error {} keep(new Failure()); keep(Failure)",
    ),
  );
  freed(
    inCall(
      "function load(rows) { use(() => rows); return api() } const api = () => ({ ping: () => 1 }); keep(load); keep(load(make()))",
    ),
  );
  freed(inAsync("var body = make(); use(body, body); body &&= 0; await never; use(body)"));
  freed("var it = (function* (body) { use(body, body); body = 0; yield* [1] })(make()); it.next()");
  freed("var body = make(); use(body.size, body.size); body = null", { toplevel: true });
  freed(
    inCall("const body = make(); use(body); (function (b) { for (;;) { if (!use(b, b)) break } keep(() => 1) })(body)"),
  );
});

describe("kept alive", () => {
  const alive = lifetime(true);
  alive(inCall("let tray; const open = () => { tray = make(); tray.show() }; keep(open); open()"));
  alive(inCall("let tray = make(); keep(() => { tray = null })"));
  alive(inCall("const held = {}; const open = () => { held.tray = make() }; keep(open); open()"));
  alive(inCall("const held = []; const open = () => { held[0] = make() }; keep(open); open()"));
  alive(inCall("const held = []; const open = () => { held.push(make()) }; keep(open); open()"), {
    compress: { unsafe: true },
  });
  alive(inCall("function held() {} const open = () => { held.tray = make() }; keep(open); open()"));
  alive(inCall("const state = { tray: make(), count: 0 }; keep(() => state.count++)"));
  alive(inCall("const pair = [make(), 1]; keep(() => pair[1])"));
  alive("let tray; tray = make(); tray.show()", { toplevel: true });
  alive("const tray = make(); tray.show(); keep(() => { tray })", { toplevel: true });
  alive(inCall("const app = { tray: make(), title() { return 1 } }; keep(() => app.title())"));
  alive(inCall("function count() { return s.n } const s = { tray: make(), n: use() }; keep(count); keep(count)"));
  alive(inAsync("let tray = make(); tray.show(); tray.show(); let r = await 1; use(r, r); await never"));
  alive(inAsync("const box = {}; box.tray = make(); await never; box.tray = null"));
  alive(inAsync("const pair = [make(), 1]; await never; use(pair[1])"));
  alive(inAsync("const tray = make(); tray.show(); await never; hold(tray); function hold() {}"));
  alive(inAsync("const tray = make(); try { await never } finally { void tray }"));
});

describe("a store that holds no object still goes", () => {
  lacks(inCall("let count = 0; keep(() => { count++ })"), {}, /\+\+/);
  lacks(inCall("let isOpen; keep(() => { isOpen = !use() })"), {}, /=!/);
  lacks(inCall("let body = make(); use(body, body); body = make()"), {}, /,\w=make/);
});
