"use strict";

const { describe } = require("node:test");
const { behaves, only } = require("../../support.js");

describe("try", () => {
  const { fires, stays } = only({ dead_code: true });
  fires("try {} catch (error) { f() } finally { g() }", "g()");
  fires("try { f() } finally {}", "f()");
  fires("try { f() } catch (error) {} finally {}", "try { f() } catch (error) {}");
  stays("try { f() } finally { g() }");
  behaves("try {} catch (error) { var p = 1 } log(p)");
  behaves("log(id(function () { try { return 1 } finally { return } })())");
  behaves("log(id(function () { done: try { return 1 } finally { break done } return 2 })())");
  behaves("try { throw 1 } catch (error) { var error = 2; log(error) } log(error)");
});
