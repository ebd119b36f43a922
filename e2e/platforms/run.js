"use strict";

// Links the addon for other platforms, and tests it there under emulators. Needs Debian on x64. See docs/install.md.
// Usage: npm run test:platforms -- [--platforms NAME,...] [TEXT...]    (TEXT: only the test files whose path contains it)

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { chosen, runCommand } = require("../../bench/lib/command.js");
const { CLASSIC, MODERN, inputsOf } = require("../../bench/lib/corpus.js");
const { currentPlatform } = require("../../lib/platform.js");
const { buildAside } = require("../../scripts/build.js");
const { installDependencies } = require("../../scripts/dependencies.js");
const { OLDEST_GLIBC } = require("../../scripts/sysroot.js");
const { arm64Runtime } = require("./arm64.js");
const { link } = require("./link.js");
const { inspectMacBinary } = require("./macos.js");
const { muslRuntime } = require("./musl.js");
const { windowsRuntime } = require("./windows.js");

/** @typedef {import("./tools.js").Runtime} Runtime */

const root = path.join(__dirname, "../..");

const PLATFORMS = {
  "linux-arm64-gnu": { target: `aarch64-unknown-linux-gnu.${OLDEST_GLIBC}`, runtime: arm64Runtime },
  "linux-x64-musl": { target: "x86_64-unknown-linux-musl", runtime: muslRuntime },
  // A release is linked with Microsoft's libraries, which no registry has. MinGW calls functions in the same way.
  "win32-x64-msvc": { target: "x86_64-pc-windows-gnu", runtime: windowsRuntime },
  "darwin-arm64": { target: "aarch64-apple-darwin", inspect: inspectMacBinary },
};

const LIBRARIES = "react,moment,lodash,d3,terser,three,marked,codemirror";
const TIMEOUT_MS = 60 * 60_000;

/** @param {string[]} filters */
function testFiles(filters) {
  const under = (folder) => fs.readdirSync(path.join(root, "__test__", folder)).map((name) => `${folder}/${name}`);
  const files = [...under("api"), "parse/limits.test.js", ...under("cli")]
    // The tests of types run TypeScript, and not the addon.
    .filter((file) => file.endsWith(".test.js") && file !== "api/types.test.js")
    .filter((file) => filters.length === 0 || filters.some((text) => file.includes(text)));
  if (files.length === 0) throw new Error(`No test file matches ${filters.join(" or ")}.`);
  return files.map((file) => `./__test__/${file}`);
}

/**
 * @param {Pick<Runtime, "command" | "env" | "pathOf">} runtime
 * @param {string} binary
 * @param {string[]} args
 * @returns {string} what it printed, which is shown if it fails
 */
function runOn({ command: [program, ...flags], env, pathOf = String }, binary, args) {
  // Node under Wine cannot write to a Unix pipe.
  const log = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-platforms-")), "log");
  const descriptor = fs.openSync(log, "w");
  const { status, signal, error } = spawnSync(program, [...flags, ...args], {
    cwd: root,
    env: { ...process.env, ...env, TERSEST_BINARY: pathOf(binary), NO_COLOR: "1" },
    stdio: ["ignore", descriptor, descriptor],
    timeout: TIMEOUT_MS,
  });
  fs.closeSync(descriptor);
  const output = fs.readFileSync(log, "utf8");
  fs.rmSync(path.dirname(log), { recursive: true });
  if (status === 0) return output;
  console.log(output);
  throw new Error(`${args[0]} ended with ${error?.message ?? signal ?? `exit code ${status}`}`);
}

/**
 * @param {Pick<Runtime, "command" | "env" | "pathOf">} runtime
 * @param {string} binary
 * @returns {{ platform: string, digests: Record<string, string> }}
 */
function digestsOn(runtime, binary) {
  const files = inputsOf([CLASSIC, MODERN], LIBRARIES).map(({ file }) => runtime.pathOf?.(file) ?? file);
  return JSON.parse(runOn(runtime, binary, ["e2e/platforms/digests.js", ...files]));
}

/**
 * @param {string} platform
 * @param {string[]} files the tests
 * @param {Record<string, string>} digests what Linux x64 gives
 * @returns {string} what was shown
 */
function testPlatform(platform, files, digests) {
  const { target, runtime: setUp, inspect } = PLATFORMS[platform];
  const binary = link(platform, target);
  if (inspect) {
    inspect(binary);
    return "linked and read, not run";
  }
  const runtime = setUp();
  try {
    assert.deepEqual(digestsOn(runtime, binary), { platform, digests });
    console.log(`Running ${files.length} test files in ${runtime.name}`);
    const passed = Number(runtime.passed.exec(runOn(runtime, binary, [...runtime.testFlags, ...files]))?.[1]);
    assert.ok(passed > 0, "no test ran");
    return `${passed} tests passed in ${runtime.name}, and ${Object.keys(digests).length} outputs equal Linux x64's`;
  } finally {
    runtime.stop?.();
  }
}

runCommand(async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { platforms: { type: "string" } } });
  const [platforms, files] = [chosen(values.platforms, Object.keys(PLATFORMS)), testFiles(positionals)];
  if (currentPlatform() !== "linux-x64-gnu" || !fs.existsSync("/etc/debian_version")) {
    throw new Error(
      "This needs Debian on x64, or a system made from it. Elsewhere, npm test tests the platform itself.",
    );
  }
  installDependencies();
  const { digests } = digestsOn({ command: [process.execPath] }, process.env.TERSEST_BINARY || buildAside("dev"));

  const summary = platforms.map((platform) => {
    console.log(`::: ${platform}`);
    const started = performance.now();
    const seconds = () => Math.round((performance.now() - started) / 1000);
    try {
      return `ok      ${platform}: ${testPlatform(platform, files, digests)} (${seconds()} s)`;
    } catch (error) {
      console.log(error.message);
      process.exitCode = 1;
      return `FAILED  ${platform}: ${error.message.split("\n")[0]} (${seconds()} s)`;
    }
  });
  console.log(summary.join("\n"));
});
