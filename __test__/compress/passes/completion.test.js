"use strict";

const { describe } = require("node:test");
const { only } = require("../support.js");

describe("the program's value", () => {
  const { fires, stays } = only({ expression: true, side_effects: true }, { script: true });
  fires("1; 2", "2");
  fires("1; if (a) 2; else { 3; 4 }", "if (a) 2; else 4");
  fires("try { 1 } catch (error) { 2 } finally { 3 }", "try { 1 } catch (error) { 2 } finally {}");
  fires("function k() { 1 } 2", "function k() {} 2");
  stays("1; var p = 2");
  stays("(function () { f() })()", { negate_iife: true });
});
