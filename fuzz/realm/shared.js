"use strict";

// Runs tame programs. They share one realm, because making one costs more than everything else done for them.

const { moduleToScript } = require("./module-as-script.js");
const { Realm, unparsable } = require("./realm.js");

const RUNS_PER_REALM = 3000;

function createRealm() {
  const realm = new Realm();
  realm.host.start();
  return { realm, ownNames: Object.keys(realm.host.global).length, runs: 0 };
}

let shared = createRealm();

/**
 * A program runs as a function's body, so its top-level names go with it.
 * @param {import("../case.js").Case} subject
 * @param {string[]} files The program's code, or a minified form of it.
 * @param {import("./realm.js").Conditions} conditions
 */
function runInSharedRealm({ isModule, neighbour = "" }, [code], conditions) {
  const { realm, ownNames } = shared;
  const { global } = realm.host;
  let program;
  try {
    program = new realm.host.Function(isModule ? moduleToScript(code) : `${code}\n;${neighbour}`);
  } catch (error) {
    return unparsable(error);
  }
  const outcome = realm.run([() => program.call(isModule ? undefined : global)], conditions);
  // Sloppy code can leave properties on the global object.
  if (outcome.isEndless || ++shared.runs > RUNS_PER_REALM || Object.keys(global).length !== ownNames) {
    shared = createRealm();
  }
  return outcome;
}

module.exports = { runInSharedRealm };
