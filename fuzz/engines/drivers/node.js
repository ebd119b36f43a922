"use strict";

// Runs programs on Node 12 or later. The first line of input is the server's text.

const { types } = require("util");
const vm = require("vm");
const { readLine, writeLine } = require("./pipe.js");

function makeRealm() {
  const context = vm.createContext(Object.create(null));
  return (/** @type {string} */ code) => vm.runInContext(code, context, { displayErrors: false });
}

/** @type {import("../server.js").Start} */
const start = vm.runInThisContext(JSON.parse(String(readLine())));
const server = start({ readLine, writeLine, makeRealm, isProxy: types.isProxy });

// Node runs the waiting jobs between one turn of its event loop and the next.
function takeTurn() {
  if (!server.next().done) setImmediate(takeTurn);
}

process.on("unhandledRejection", () => {});
takeTurn();
