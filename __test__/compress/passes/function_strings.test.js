"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../support.js");

describe("the code in Function()", () => {
  const { fires, stays } = only({ unsafe_Function: true });
  fires('f(Function("return  1 ;")())', 'f(Function("return 1")())');
  stays('f(Function("p", a))');
  stays('f(Function("not valid ("))');
  stays('var Function = g; f(Function("return  1 ;"))');
  stays('f(Function("return  1 ;")())', { unsafe_Function: false });
  behaves('try { Function("} || function () {") } catch { log("thrown") }', { unsafe_Function: true });
  behaves('log(new Function("first", "second", "return first + second")(1, 2))', { unsafe_Function: true });
  behaves('log(Function("first, second", "return arguments.length // note")(1).length)', { unsafe_Function: true });
  behaves('log(Function("\'use strict\'; return this")(), Function("first", "second", "").length)', {
    unsafe_Function: true,
  });
});
