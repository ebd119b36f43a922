"use strict";

// Installs tersest in temporary projects and builds with every consumer. See docs/testing.md.
// Usage: npm run test:e2e -- [--binary FILE] [--install npm,yarn,pnpm,git] [--only TEXT]... [--keep]

const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { findEngine } = require("../scripts/engines.js");
const { runNode } = require("./command.js");
const { REACT_APP, consumers } = require("./consumers.js");
const { Tally } = require("./tally.js");
const { installTools } = require("./tools.js");
const { verifyConsumer } = require("./verify.js");
const { Workspace } = require("./workspace.js");

/** The consumers that are built after each way of installing. */
const CONSUMERS_BY_INSTALL = {
  npm: consumers,
  yarn: consumers.filter(({ source }) => source !== REACT_APP),
  pnpm: consumers.filter(({ source }) => source !== REACT_APP),
  git: consumers.filter(({ source, reference }) => source !== REACT_APP && !reference),
};

const { values: flags } = parseArgs({
  options: {
    binary: { type: "string" },
    install: { type: "string", default: Object.keys(CONSUMERS_BY_INSTALL).join(",") },
    only: { type: "string", multiple: true, default: [""] },
    keep: { type: "boolean" },
  },
});

const tally = new Tally();

/** Only the check that runs older engines has them installed. */
function environmentFor(check) {
  if (check !== "old-browsers.test.js") return {};
  return {
    OLD_ENGINES: JSON.stringify(Object.fromEntries(["v8-7.8", "v8-8.4"].map((name) => [name, findEngine(name)]))),
  };
}

/** The cases for one way of installing. The files of project/checks do not depend on it, so they run once. */
function casesFor(install) {
  const builds = CONSUMERS_BY_INSTALL[install].map((consumer) => ({
    name: consumer.name,
    verify: (project, reference) => verifyConsumer(project, reference, consumer),
  }));
  const files = install === "npm" ? fs.readdirSync(path.join(__dirname, "project/checks")) : [];
  const checks = files
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => ({
      name: `checks/${file}`,
      verify: (project) =>
        runNode(["--test-reporter=spec", `checks/${file}`], { cwd: project, env: environmentFor(file) }),
    }));
  return [...builds, ...checks].filter(({ name }) => flags.only.some((text) => name.includes(text)));
}

async function runCases(workspace, installs) {
  workspace.pack(flags.binary);
  workspace.installReference();
  for (const install of installs) {
    const project = await tally.attempt(`${install}: install`, () => workspace[install]());
    if (!project) continue;
    for (const { name, verify } of casesFor(install)) {
      await tally.attempt(`${install}: ${name}`, () => verify(project, workspace.reference));
    }
  }
}

async function main() {
  const requested = flags.install.split(",");
  const unknown = requested.find((install) => !Object.hasOwn(CONSUMERS_BY_INSTALL, install));
  if (unknown !== undefined)
    throw new Error(`--install takes ${Object.keys(CONSUMERS_BY_INSTALL).join(", ")}, not "${unknown}".`);
  const installs = requested.filter((install) => casesFor(install).length > 0);
  if (installs.length === 0) throw new Error(`No case's name contains ${flags.only.join(" or ")}.`);

  installTools();
  const workspace = new Workspace();
  try {
    await runCases(workspace, installs);
  } finally {
    if (flags.keep) console.log(`The projects are in ${workspace.directory}`);
    else workspace.remove();
  }
  tally.report();
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
