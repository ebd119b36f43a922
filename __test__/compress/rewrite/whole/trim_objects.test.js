"use strict";

const { describe } = require("node:test");
const { keeps, lacks, only, prints } = require("../../support.js");

const OPTIONS = { hoist_props: true, reduce_vars: true, unused: true };
const { fires, stays } = only(OPTIONS);

/** An object that cannot be split, since a method uses `this`. */
const counter = (members, uses = "") =>
  `const o = { size: 1, next() { return this.size++ }, ${members} }; f(o.next()); ${uses}`;
const statics = (members, uses = "") =>
  `class K { static size = 1; static next() { return this.size++ } ${members} } f(K.next()); ${uses}`;

describe("properties that nothing uses", () => {
  fires(counter("spare() {}, flag: 1"), counter(""));
  fires(counter("ping() { this.pong() }, pong() { o.ping() }"), counter(""));
  fires(statics("static spare() {} static flag = 1;"), statics(""));
  stays(counter("spare: g()"));
  stays(counter("held: [a]"));
  stays(counter("spare() {}"), { unused: false });
  stays(counter("spare() {}"), { hoist_props: false });
});

describe("nothing changes if code can get hold of the object", () => {
  for (const [members, uses] of [
    ["", "f(o)"],
    ["", "f(o[a])"],
    ["", 'f(o.hasOwnProperty("spare"))'],
    ["", "delete o.size"],
    ["", "f(o.next)"],
    ["", "f((o?.next)())"],
    ["self() { return this }", "f(o.self())"],
    ["self() { return () => this }", "f(o.self()())"],
    ["self() { return super.valueOf() }", "f(o.self())"],
    ["self: function own() { this.size; return own }", "f(o.self())"],
    ["given: f", "o.given()"],
    ["get given() { return f }", "o.given()"],
    ["given() {}", "o.given = f; o.given()"],
    ["...a", ""],
    ["__proto__: a", ""],
  ]) {
    stays(counter(`spare() {}, ${members}`, uses));
  }
  stays(statics("static spare() {}", "f(new K())"));
  stays(statics("static spare() {}", "f(K.prototype)"));
  stays(statics("static spare() {} static { f(this) }"));
  stays(statics("static spare() {}").replace("class K", "class K extends Object"));
});

describe("keys get short names", () => {
  const whole = (code) => `(function () { var f = log; ${code} })()`;
  prints(counter("", "f(o.next())"), { toplevel: true }, /\{e:1,t\(\)\{return this\.e\+\+\}\}/);
  prints(statics("", "f(K.next())"), { toplevel: true }, /\{static e=1;static t\(\)\{return this\.e\+\+\}\}/);
  for (const options of [
    { mangle: false },
    { mangle: { stable: true } },
    { keep_fnames: true },
    { keep_frames: true },
  ]) {
    prints(counter("", "f(o.next())"), { toplevel: true, ...options }, /next\(\)/);
  }
  prints(counter('"quoted": 2', "f(o.quoted++)"), { toplevel: true }, /quoted/);
  lacks(counter("plain: 2", "f(o.plain++)"), { toplevel: true }, /plain/);
  keeps(whole(counter("named() {}", "log(o.named.name)")));
  keeps(whole(counter("e: 5", "log(o.e++, o.t, o.next())")));
  keeps(
    whole(counter("inner() { return { size: 7, get() { return this.size } }.get() + this.size }", "log(o.inner())")),
  );
  keeps(
    whole(counter("inner() { return new (class { size = 7; got = this.size; [this.size] = 1 })() }", "log(o.inner())")),
  );
  keeps(whole(statics("static early = typeof this.call; static call = 1;", "log(K.early, K.call)")));
});
