"use strict";

// Builds with one consumer and checks the result against the source and against real terser's build.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { TraceMap, originalPositionFor } = require("@jridgewell/trace-mapping");
const acorn = require("acorn");
const { useReactApp } = require("./browser.js");
const { runNode } = require("./command.js");
const { REACT_APP } = require("./consumers.js");

// Room for differences between two minifiers on a small program, but not for white space.
const LARGEST_SIZE_RATIO = 1.15;

/** Returns the output directory, and the kinds of thread that loaded the addon. */
function build(project, name) {
  const log = path.join(project, "addon-loads.log");
  fs.writeFileSync(log, "");
  const preload = `--require ${JSON.stringify(path.join(project, "builds/log-addon-loads.js"))}`;
  runNode(["builds/run.js", name], { cwd: project, env: { ADDON_LOAD_LOG: log, NODE_OPTIONS: preload } });
  const threads = new Set(fs.readFileSync(log, "utf8").split("\n").filter(Boolean));
  return { directory: path.join(project, "dist", name), threads };
}

function buildReference(project, name) {
  const directory = path.join(project, "dist", name);
  if (!fs.existsSync(directory)) assert.equal(build(project, name).threads.size, 0, "the reference uses real terser");
  return directory;
}

function readFiles(directory, suffix) {
  return fs
    .readdirSync(directory, { recursive: true })
    .filter((file) => file.endsWith(suffix))
    .map((file) => fs.readFileSync(path.join(directory, file), "utf8"));
}

function commentsIn(directory, suffix) {
  const comments = [];
  for (const text of readFiles(directory, suffix)) {
    acorn.parse(text, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
  }
  return new Set(comments.map(({ value }) => value).filter((value) => !value.startsWith("# sourceMappingURL=")));
}

function checkThreads(threads, wanted) {
  assert.notEqual(threads.size, 0, "the build loads the addon");
  if (wanted === "main") assert.deepEqual([...threads], ["main"], "the build loads the addon in no worker");
  // On one core the plugins start no worker.
  if (wanted === "worker" && os.availableParallelism() > 1)
    assert.ok(threads.has("worker"), "a worker loads the addon");
}

function checkMinified(directory, reference) {
  const code = readFiles(directory, ".js").join("");
  assert.doesNotMatch(code, /localWithLongName|An ordinary comment/);
  const sizeWithoutComments = (output) =>
    readFiles(output, ".js").join("").length - [...commentsIn(output, ".js")].join("").length;
  const ratio = sizeWithoutComments(directory) / sizeWithoutComments(reference);
  assert.ok(ratio <= LARGEST_SIZE_RATIO, `the code is ${ratio.toFixed(2)} times the size of terser's`);
}

function checkLicences(directory, reference, keepsLicences) {
  let total = 0;
  for (const suffix of [".js", ".LICENSE.txt"]) {
    const kept = commentsIn(directory, suffix);
    const wanted = [...commentsIn(reference, suffix)];
    assert.deepEqual(
      wanted.filter((comment) => !kept.has(comment)),
      [],
      `comments that terser keeps in *${suffix}`,
    );
    total += wanted.length;
  }
  assert.equal(total > 0, keepsLicences, "whether the build with terser has licence comments");
}

/** Runs the bundle beside its source, and returns the stack of the error that both print. */
function runBundle(project, directory, source) {
  const original = runNode([source], { cwd: project });
  const minified = runNode([path.join(directory, "index.js")], { cwd: project });
  assert.match(original.stdout, /Total: /);
  assert.equal(minified.stdout, original.stdout);
  assert.equal(minified.stderr.split("\n")[0], original.stderr.split("\n")[0]);
  return minified.stderr;
}

function traceTopFrame(stack) {
  const [, file, line, column] = /^\s+at (?:.* \()?(?:file:\/\/)?(.+):(\d+):(\d+)\)?$/m.exec(stack);
  const map = new TraceMap(fs.readFileSync(`${file}.map`, "utf8"));
  const position = originalPositionFor(map, { line: Number(line), column: column - 1 });
  assert.ok(position.source, `${file}:${line}:${column} is mapped`);
  return { map, position };
}

/** Each program has one `throw`, to which the stack's top frame must map. */
function checkErrorPosition(project, source, stack) {
  const { position } = traceTopFrame(stack);
  // terser calls a source that has no name "0".
  const original = path.join(
    project,
    path.dirname(source),
    path.basename(position.source === "0" ? source : position.source),
  );
  assert.match(fs.readFileSync(original, "utf8").split("\n")[position.line - 1], /^\s*throw new RangeError/);
}

async function verifyConsumer(project, referenceProject, consumer) {
  const { name, source, thread, hasMap = true, keepsLicences = true } = consumer;
  const reference = buildReference(referenceProject, consumer.reference ?? name);
  const { directory, threads } = build(project, name);
  checkThreads(threads, thread);
  const stack = source === REACT_APP ? await useReactApp(directory) : runBundle(project, directory, source);
  if (hasMap) checkErrorPosition(project, source, stack);
  checkLicences(directory, reference, keepsLicences);
  checkMinified(directory, reference);
}

module.exports = { readFiles, traceTopFrame, verifyConsumer };
