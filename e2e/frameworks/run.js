"use strict";

// Builds an application with each bundler and framework, and uses it. See docs/testing.md.
// Usage: npm run test:frameworks -- [--plugins] [--binary FILE] [--keep] [NAME...]

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { parseArgs } = require("node:util");
const { sourceContentFor } = require("@jridgewell/trace-mapping");
const { runNode } = require("../command.js");
const { Tally } = require("../tally.js");
const { installTools } = require("../tools.js");
const { traceTopFrame } = require("../verify.js");
const { Workspace } = require("../workspace.js");
const { selectCases } = require("./cases.js");
const { Project } = require("./project.js");
const { visit } = require("./visit.js");

const LICENCE = "notebook 1.0.0 | MIT licence";

function hasLicence(project) {
  const names = fs
    .readdirSync(project.output, { recursive: true })
    .filter((name) => /\.m?js$|LICENSE\.txt$/.test(name));
  return names.some((name) => fs.readFileSync(`${project.output}/${name}`, "utf8").includes(LICENCE));
}

function checkMinified({ name, code }) {
  const withoutComments = code.replace(/\/\*[^]*?\*\//g, "");
  assert.doesNotMatch(code, /localWithLongName|An ordinary comment/, `${name} is minified`);
  assert.doesNotMatch(withoutComments, /^[ \t]+(?:return|const|var) /m, `${name} has no indented code`);
}

async function verify(project, { name, mode, tool }) {
  assert.equal(project.build().addonCalls, 0, "the tool's own build does not use tersest");
  const own = { gzip: project.gzipSize(), hasLicence: hasLicence(project) };

  assert.match(project.doctor(), /Nothing in it calls tersest/);
  project.swap();
  assert.match(project.doctor(), /Nothing is wrong\.\n$/);
  const { addonCalls } = project.build();
  assert.notEqual(addonCalls, 0, "the addon minifies");
  project.scripts().forEach(checkMinified);
  assert.ok(hasLicence(project) || !own.hasLicence, "the licence comment is kept");

  const { map, position } = traceTopFrame(await visit(project.output, mode));
  assert.match(position.source, mode === "offline" ? /\.js$/ : /notes\.js$/);
  assert.match(sourceContentFor(map, position.source).split("\n")[position.line - 1], /^\s*throw new RangeError/);

  const gzip = project.gzipSize();
  assert.ok(gzip <= own.gzip, `${gzip} bytes after gzip, against ${own.gzip} with the tool's own minifier`);

  if (project.clearCaches()) assert.equal(addonCalls, project.build().addonCalls, "no cache serves the old output");

  project.buildWholeProgram();
  await visit(project.output, mode);
  const wholeGzip = project.gzipSize();
  assert.ok(wholeGzip < gzip, `${wholeGzip} bytes after gzip with whole_program, against ${gzip} without`);

  // The tool's further tests need its packages, so they run in its project, once.
  if (name === tool && fs.existsSync(`${__dirname}/tools/${tool}/checks`)) {
    runNode(["--test", "--test-reporter=spec", "checks"], { cwd: project.directory });
  }
  return [gzip, wholeGzip].map((size) => (size / own.gzip).toFixed(3));
}

async function main() {
  const options = { plugins: { type: "boolean" }, binary: { type: "string" }, keep: { type: "boolean" } };
  const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
  const selected = selectCases(positionals).filter(({ isPlugin }) => isPlugin || !flags.plugins);
  if (selected.length === 0) throw new Error("None of these cases tests a plugin.");

  installTools();
  const workspace = new Workspace();
  const tally = new Tally();
  try {
    workspace.pack(flags.binary);
    for (const toolCase of selected) {
      let project;
      const ratios = await tally.attempt(toolCase.name, () =>
        verify((project = new Project(workspace, toolCase)), toolCase),
      );
      if (ratios)
        console.log(`      gzip: ${ratios[0]} of ${toolCase.minifier}'s, and ${ratios[1]} with whole_program`);
      if (!flags.keep) project?.remove();
    }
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
