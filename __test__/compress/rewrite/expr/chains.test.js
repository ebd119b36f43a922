"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("optional chains", () => {
  const { fires, stays } = only({ evaluate: true });
  fires("f(null?.p.q)", "f(void 0)");
  fires("f([]?.p)", "f([].p)");
  stays("f(a?.p)");
  stays("f((void g())?.p)");
  behaves('var none = null; log(none?.[log(1)], delete none?.p); try { (none?.p).q } catch { log("thrown") }');
});
