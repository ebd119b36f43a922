"use strict";

const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { minify_sync } = require("../../index.js");
const { dropped, minified, renamed, stays } = require("./support.js");

const BOX = "class Box { openLid() { return 1 } }";
const OLD_BOX = "function Box() {} Box.prototype.openLid = function () { return 1 };";

describe("a method that no reachable code names", () => {
  dropped("openLid", `${BOX} log(new Box())`);
  dropped("openLid", `${OLD_BOX} log(new Box())`);
  dropped("openLid", "function Box() {} var proto = Box.prototype; proto.openLid = function () {}; log(new Box())");
  dropped("openLid", "class Box { static openLid() {} } log(new Box())");
  dropped("lidSize", "class Box { get lidSize() {} set lidSize(v) {} } log(new Box())");
  dropped("openLid", "class Box { openLid() { this.shutLid() } shutLid() { this.openLid() } } log(new Box())");
  dropped("openLid", `${BOX} function unused(box) { box.openLid() } log(new Box())`);
  dropped("openLid", 'class Box { openLid() {} shutLid() { return "openLid" } } log(new Box())');

  test("takes along what only it used", () => {
    const code = 'function helper() { return "only here" } class Box { openLid() { helper() } } log(new Box())';
    assert.doesNotMatch(minified(code).code, /only here/);
  });
});

describe("a method that only the program calls", () => {
  renamed("openLid", `${BOX} log(new Box().openLid(), new Box()?.openLid?.())`);
  renamed("openLid", `${OLD_BOX} log(new Box().openLid(), Box.prototype.openLid.call(null))`);
  renamed(
    "openLid",
    `${BOX} class Crate extends Box { openLid() { return super.openLid() + 1 } } log(new Crate().openLid())`,
  );
  renamed("lidSize", "class Box { get lidSize() { return 1 } size() { return this.lidSize } } log(new Box().size())");
  stays("openLid", `${BOX} log(new Box().openLid())`, { mangle: false });
  stays("openLid", `${BOX} log(new Box().openLid())`, { keep_fnames: /^open/ });
  renamed("openLid", `${BOX} log(new Box())`, { compress: false });

  test("gets a name that nothing else has", () => {
    const keys = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ_$"].map((key) => `box.${key} = 2;`).join(" ");
    minified(`${BOX} var box = new Box(); ${keys} log(box.openLid(), box)`);
  });
});

describe("a name that something else has", () => {
  const uses = (code) => `${BOX} log(new Box().openLid()); ${code}`;
  stays("openLid", uses("log({ openLid: 2 })"));
  stays("openLid", uses("log(new (class { openLid = 2 })())"));
  stays("openLid", uses("var row = {}; row.openLid = 2; log(row)"));
  stays("openLid", uses("log(JSON.parse(hidden('}2:\"diLnepo\"{')).openLid)"));
  stays("openLid", uses("var { openLid } = new Box(); log(openLid())"));
  stays("fetchRows", "class Db { fetchRows() { return outside.fetchRows() } } log(new Db().fetchRows())");
  stays(
    "fetchRows",
    "class Db { constructor(db) { this.db = db } fetchRows() { return this.db.fetchRows() } } log(new Db(outside).fetchRows())",
  );
  stays(
    "padStart",
    'class Label { padStart() { return 1 } } log(new Label().padStart(), (text => text.padStart(2))(log() + ""))',
  );
});

describe("doubt keeps the name", () => {
  const NAME = 'hidden("diLnepo")';
  stays("toJSON", "class Box { toJSON() { return 1 } } log(new Box())");
  stays("_write", "class Sink { _write() {} } log(new Sink())");
  stays("openLid", `${BOX} log(outside.call(new Box(), "openLid"))`);
  stays("openLid", `${BOX} log(outside.call(new Box(), "open" + hidden("diL")))`);
  stays("openLid", `${BOX} log(outside.call(new Box(), \`\${hidden("nepo")}Lid\`))`);
  stays("openLid", `${BOX} log(new Box(), "open-lid")`);
  stays("openLid", `${BOX} log(new Box()[${NAME}]())`);
  stays("openLid", `${BOX} log(${NAME} in new Box())`);
  stays("openLid", `${BOX} log([new Box()].pop()[${NAME}]())`);
  stays("openLid", `${BOX} var all = { box: new Box() }; log(all.box[${NAME}]())`);
  stays("openLid", `${BOX} var call = (() => (box) => box[${NAME}]())(); log(call(new Box()))`);
  stays(
    "openLid",
    `${BOX} Object.assign(Box.prototype, { visit() { return this[${NAME}]() } }); log(new Box().visit())`,
  );
  stays(
    "openLid",
    `class Base { visit() { return this[${NAME}]() } } class Box extends Base { openLid() {} } log(new Box().visit())`,
  );
  stays("openLid", `${BOX} log(Object.getOwnPropertyNames(Box.prototype))`);
  stays("openLid", `${OLD_BOX} for (var key in new Box()) log(key)`);
  for (const passing of [
    "var map = new Map(); map.set(1, new Box()); for (var [, box] of map);",
    "for (var [, box] of Object.entries({ first: new Box() }));",
    "var box = (function () { return arguments[1] })(0, new Box());",
    "var box = ((...all) => all[1])(0, new Box());",
    "var box = ((it) => it).apply(null, [new Box()]);",
    "var box = ((it) => it)(...[new Box()]);",
    "var [box] = (function* () { yield new Box() })();",
    "var box = new Proxy(new Box(), {});",
  ]) {
    stays("openLid", `${BOX} ${passing} log(box[${NAME}]())`);
  }
  stays("openLid", `${BOX} var list = Object.getOwnPropertyNames; log(list(Box.prototype))`);
  stays("openLid", `${BOX} var { ownKeys: list } = Reflect; log(list(Box.prototype))`);
  stays("openLid", "class Box { static openLid() {} static list() { return Reflect.ownKeys(this) } } log(Box.list())");
  stays("openLid", `${OLD_BOX} log(Object.assign({}, Box.prototype).openLid())`);
  stays("openLid", "class Box { openLid() {} label() { return this.openLid.name } } log(new Box().label())");
  stays(
    "openLid",
    `${BOX} var remote = new Proxy({}, { get: (_, key) => ({ [key]: () => key }) }); log(remote.a.a(), remote[hidden("diLnepo")].openLid())`,
  );
  for (const filling of ["for (var key in data) box[key] = data[key]", "Object.assign(box, data)"]) {
    const data = `var box = new Box(), data = { [hidden("eziSdil")]: 3 }; ${filling};`;
    stays("lidSize", `class Box { set lidSize(size) { log(size) } } ${data}`);
    stays(
      "lidSize",
      `class Lid { get lidSize() {} } class Box { show() { log(this.lidSize) } } ${data} box.show(new Lid())`,
    );
  }
  stays(
    "openLid",
    "function openLid() { return 2 } (function (top) { class Box { openLid() {} } log(top.openLid(), new Box()) })(this)",
    { toplevel: false },
  );
  stays("openLid", "class Box extends outside.Base { openLid() {} } log(new Box())");
  stays("openLid", `${BOX} globalThis.Box = Box; log(1)`);
  stays("openLid", `${BOX} log(eval(hidden("1")), new Box())`);
  stays("openLid", `${BOX} log(new Box())`, { whole_program: { reserved: ["openLid"] } });
  stays("openLid", `${BOX} log(new Box())`, { mangle: { reserved: ["openLid"] } });

  test("of a class that is exported", () => {
    for (const exporting of [
      "export { Box }",
      "export default { all: [Box] }",
      "export const make = () => new Box()",
      "module.exports = { Box }",
      "((root) => (root.Box = Box))(self)",
      "((target) => (target.Box = Box))(exports)",
    ]) {
      assert.match(
        minify_sync(`${BOX} ${exporting}`, { module: true, whole_program: true }).code,
        /openLid/,
        exporting,
      );
    }
  });

  // A list is indexed all the time, and its items are not.
  dropped("openLid", `${BOX} var all = [new Box()]; log(all[hidden("0")])`);
  dropped("openLid", `${BOX} for (var key in new Box()) log(key); log(1)`);
});
