"use strict";

const { describe } = require("node:test");
const { only } = require("../../support.js");

describe("sequences", () => {
  const { fires, stays } = only({ side_effects: true });
  fires("f((1, (g(), a), b))", "f((g(), b))");
  stays("f((g(), h(), b))");
  fires("f((g(), void 0))", "f(void g())");
  stays("f((g(), null))");
});

describe("a sequence as the first operand", () => {
  const { fires, stays } = only({ sequences: true });
  fires("f((g(), a) + b)", "f((g(), a + b))");
  fires("f((g(), a) ? b : c)", "f((g(), a ? b : c))");
  stays("f(a + (g(), b))");
  stays("f(typeof (g(), missing))", { throws: true });
});
