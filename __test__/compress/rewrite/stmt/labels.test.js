"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("labels", () => {
  const { fires, stays } = only({ dead_code: true });
  fires("outer: for (;;) if (f()) break outer", "for (;;) if (f()) break");
  fires("outer: for (;;) if (f()) continue outer", "for (;;) if (f()) continue");
  fires("unused: f()", "f()");
  stays("outer: for (;;) for (;;) if (f()) continue outer");
  stays("outer: for (;;) switch (f()) { case 1: break outer }");
  behaves('outer: { for (var p of [1, 2]) { if (p == 1) break outer; log(p) } log("after") } log("end")');
  behaves('outer: switch (id(1)) { case 1: switch (id(2)) { case 2: break outer } default: log("no") } log("end")');
});
