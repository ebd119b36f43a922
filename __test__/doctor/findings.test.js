"use strict";

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { takesTerser5 } = require("../../lib/doctor/ranges.js");
const { version } = require("../../package.json");
const { project } = require("../cli/project.js");
const { ROOT, TERSEST, installedProject, needing, section, terser, user } = require("./support.js");

const users = (report) => section(report, "Packages that use terser");
const TOOL = { tool: user("tool", "^5.15.0") };

test("it is well when every user of terser 5 gets tersest", (t) => {
  const report = installedProject(t, needing("tool"), { ...TOOL, terser: TERSEST }).doctor(0);
  assert.match(report, /^Checking ~, which uses npm\.\n/);
  assert.deepEqual(users(report), [`ok     tool 1.0.0 asks for ^5.15.0 and gets tersest ${version}.`]);
  assert.match(section(report, "Engine").join(), /^ok +tersest [\d.]+ in .* loads the native addon\.$/);
  assert.match(report, /addon\.\n\nNothing is wrong\.\n$/);
});

test("a nested terser is found, and named with the dependency that brings it", (t) => {
  const installed = {
    ...TOOL,
    terser: TERSEST,
    "@big/kit": { name: "@big/kit", version: "2.0.0", dependencies: { inner: "1" } },
    inner: { name: "inner", version: "1.0.0", dependencies: { pinned: "1", "@big/kit": "2" } },
    pinned: user("pinned", "5.46.0"),
    "pinned>terser": terser("5.46.0"),
    // Nothing depends on it, and a package's own devDependencies are not installed.
    stray: user("stray", "5"),
    tested: { name: "tested", devDependencies: { terser: "4" } },
  };
  const report = installedProject(t, needing("tool", "@big/kit", "tested"), installed).doctor(1);
  assert.deepEqual(users(report).slice(1), [
    "WRONG  pinned 1.0.0 (through @big/kit) asks for 5.46.0 and gets terser 5.46.0.",
  ]);
  assert.match(report, /\n1 thing is wrong\.\n$/);
});

test("a package is followed to its real folder, as under pnpm", (t) => {
  const store = "node_modules/.pnpm/tool@1/node_modules";
  const files = { [`${store}/tool/package.json`]: TOOL.tool, [`${store}/terser/package.json`]: terser("5.30.0") };
  const { at, link, doctor } = installedProject(t, needing("tool"), { terser: TERSEST }, files);
  link("node_modules/tool", at(`${store}/tool`));
  assert.match(users(doctor(1))[0], /^WRONG .* gets terser 5\.30\.0\.$/);
});

test("a user of terser 4 is wrong only if it has lost it", (t) => {
  const installed = { ...TOOL, old: user("old", "^4.6.3"), terser: TERSEST };
  const kept = installedProject(t, needing("old", "tool"), { ...installed, "old>terser": terser("4.8.1") }).doctor(0);
  assert.match(users(kept)[0], /^note +old 1\.0\.0 asks for \^4\.6\.3 and gets terser 4\.8\.1\. It needs terser 4/);
  const lost = installedProject(t, needing("old", "tool"), installed).doctor(1);
  assert.match(users(lost)[0], /^WRONG +old .* gets tersest .* needs terser 4 or older, and will fail/);
});

test("which ranges take terser 5", () => {
  const ranges = (text) => text.split(", ");
  const five =
    "5, ^5.1.0, ~5.46, 5.x, =5.0.0, v5.1.0, *, x, , >=3, >= 4.1, >4, >5.1, <6, <5.10, <=5, ^4 || ^5, 4 - 5.2";
  for (const range of ranges(five)) assert.equal(takesTerser5(range), true, range);
  const others = "4, ^4.6.3, ~3.17, 4.x, ^3 || ^4, >=4 <5, >= 3.0.0 < 5.0.0, <5.0.0-0, <=4.8, 3 - 4, >5, ^50.0.0";
  for (const range of ranges(others)) assert.equal(takesTerser5(range), false, range);
  const none = "latest, file:../5.tgz, 5.tgz, npm:tersest@5, catalog:, workspace:*, xyz, 4u/terser";
  for (const range of ranges(none)) assert.equal(takesTerser5(range), undefined, range);
});

test("peers, aliases and missing packages", (t) => {
  const installed = {
    peer: { name: "peer", version: "1.0.0", peerDependencies: { terser: "^5" } },
    alias: { name: "alias", version: "1.0.0", dependencies: { five: "npm:terser@5" } },
    five: terser("5.1.0"),
    ...TOOL,
  };
  const lines = users(installedProject(t, needing("peer", "alias", "tool"), installed).doctor(1));
  assert.match(lines[0], /^note +peer 1\.0\.0 asks for \^5 and gets nothing\./);
  assert.match(lines[1], /^note +alias 1\.0\.0 asks for npm:terser@5 and gets terser 5\.1\.0\. .* another name/);
  assert.match(lines[2], /^WRONG +tool .* gets nothing\. Install/);
});

test("a terser that comes inside a package's tarball is beyond the swap", (t) => {
  const doctor = (bundleDependencies, status) => {
    const kit = { name: "kit", version: "1.0.0", dependencies: { inner: "1" }, bundleDependencies };
    const installed = { ...TOOL, terser: TERSEST, kit, "kit>inner": user("inner", "5"), "kit>terser": terser("5.1.0") };
    return installedProject(t, needing("tool", "kit"), installed).doctor(status);
  };
  for (const bundled of [true, ["inner"]]) assert.match(doctor(bundled, 0), /note +inner .* in bundleDependencies/);
  assert.match(doctor(["other"], 1), /WRONG +inner /);
});

test("vite and tsup get the project's terser before their own", (t) => {
  const installed = {
    vite: { name: "vite", version: "8.0.0", peerDependencies: { terser: "^5" } },
    "vite>terser": terser("5.30.0"),
    tsup: { name: "tsup", version: "8.5.1" },
    terser: TERSEST,
  };
  assert.deepEqual(users(installedProject(t, needing("vite", "tsup"), installed).doctor(0)), [
    `ok     vite 8.0.0 asks for ^5 and gets tersest ${version}.`,
    `ok     tsup 8.5.1 gets tersest ${version}.`,
  ]);
});

test("built-in copies and caches are named", (t) => {
  const names = ["@stencil/core", "next", "metro-minify-terser", "@angular-devkit/build-angular"];
  const installed = {
    ...Object.fromEntries(names.map((name) => [name, user(name, "5")])),
    "next/dist/compiled/terser": terser("5.0.0"),
    terser: TERSEST,
  };
  const report = installedProject(t, needing(...names), installed).doctor(0);
  assert.deepEqual(
    section(report, "Built-in minifiers"),
    names.slice(0, 2).map((name) => `note   ${name} 1.0.0 has terser built in. No override reaches that copy.`),
  );
  assert.match(
    section(report, "Caches").join("\n"),
    /^note +Metro: .*--reset-cache.*\nnote +Angular: run ng cache clean\.$/,
  );

  const alone = installedProject(t, needing(names[0]), { [names[0]]: { name: names[0], version: "4.0.0" } }).doctor(1);
  assert.deepEqual(section(alone, "The project"), ["WRONG  Nothing in it calls tersest."]);
  assert.doesNotMatch(alone, /To put tersest|Caches/);
});

test("a swap does nothing for a webpack that has its own minifier", (t) => {
  const plugin = "minimizer-webpack-plugin";
  const doctor = (webpackVersion, status, ...more) => {
    const webpack = { name: "webpack", version: webpackVersion, dependencies: { [plugin]: "5" } };
    const installed = { webpack, [plugin]: user(plugin, "^5"), terser: TERSEST };
    return installedProject(t, needing("webpack", "terser", ...more), installed).doctor(status);
  };
  assert.match(doctor("5.114.1", 1), /Nothing in it calls tersest[^]*webpack 5\.114\.1 .* tersestMinify/);
  assert.doesNotMatch(doctor("5.113.0", 0), /tersestMinify/);
  assert.match(doctor("5.114.1", 0, plugin), /^ {2}ok +minimizer-webpack-plugin/m);
});

test("a project that uses a plugin, or the command, may keep terser for its other tools", (t) => {
  const installed = { ...TOOL, terser: terser("5.51.4"), tersest: TERSEST };
  const manifest = needing("tool", "tersest");
  const withFile = (name, text) => installedProject(t, manifest, installed, { [name]: text });

  const report = withFile("vite.config.ts", '\ufeffimport tersest from "tersest/vite";\r\n').doctor(0);
  assert.deepEqual(section(report, "The project"), ["ok     vite.config.ts uses tersest/vite."]);
  assert.match(users(report)[0], /^note +tool .* gets terser 5\.51\.4\.$/);
  withFile("config/webpack.js", "const { tersestMinify } = require('tersest/webpack');").doctor(0);
  withFile("vite.config.ts", '// import tersest from "tersest/vite";').doctor(1);

  const withScript = (build) => installedProject(t, { ...manifest, scripts: { build } }, installed);
  withScript("tsc && tersest dist --out-dir dist").doctor(0);
  withScript("tersest --doctor").doctor(1);
});

test("a plugin needs tersest under its own name", (t) => {
  const files = { "rollup.config.mjs": 'import tersest from "tersest/rollup";' };
  const report = installedProject(t, needing("terser"), { terser: TERSEST }, files).doctor(1);
  assert.match(report, /WRONG +rollup\.config\.mjs uses tersest\/rollup, but tersest is not installed under its own/);
});

test("terser-webpack-plugin's cache is named if it is there", (t) => {
  const plugin = "terser-webpack-plugin";
  const installed = { [plugin]: user(plugin, "5"), terser: terser("5.51.4"), tersest: TERSEST };
  const files = { "webpack.config.js": 'require("tersest/webpack")' };
  const { doctor, write } = installedProject(t, needing(plugin, "tersest"), installed, files);
  assert.deepEqual(section(doctor(0), "Caches"), []);
  write("node_modules/.cache/webpack/0.pack", "");
  assert.match(section(doctor(0), "Caches")[0], /delete node_modules\/\.cache\/webpack/);
});

test("a copy that cannot load still examines itself, and says why", (t) => {
  const { at, doctor } = installedProject(t, needing("tool"), TOOL);
  for (const name of ["package.json", "index.js", "bin", "lib"]) {
    fs.cpSync(path.join(ROOT, name), at(`node_modules/terser/${name}`), { recursive: true });
  }
  const report = doctor(1, { bin: at("node_modules/terser/bin/terser"), env: { TERSEST_BINARY: "" } });
  assert.match(
    section(report, "Engine").join("\n"),
    /^WRONG +tersest .* in node_modules.terser loads neither the native addon nor WebAssembly\.\n +tersest has no native/,
  );
});

test("its trial call is not logged", (t) => {
  const { doctor, list } = installedProject(t, needing("tool"), { ...TOOL, terser: terser("5.0.0") });
  const before = list();
  doctor(1, { env: { TERSEST_LOG: "calls.log" } });
  assert.deepEqual(list(), before);
});

test("it says when nothing is installed", (t) => {
  const report = installedProject(t, needing("tool"), {}, { "pnpm-lock.yaml": "" }).doctor(1);
  assert.match(report, /WRONG +Its dependencies are not installed\. Run pnpm install/);
});

test("manifests with a byte order mark and CRLF give the same report", (t) => {
  const saved = (manifest) => `\ufeff${JSON.stringify(manifest, null, "\t").replaceAll("\n", "\r\n")}\r\n`;
  const [plain, windows] = [(manifest) => manifest, saved].map((save) =>
    installedProject(t, save(needing("tool")), { tool: save(TOOL.tool), terser: save(terser("5.1.0")) }).doctor(1),
  );
  assert.equal(windows, plain);
});

test("a package's text cannot steer the terminal, or pass for a finding", (t) => {
  const installed = { tool: user("a\u001b[2J\u009b\n  ok     b", "5"), terser: terser("5.1.0") };
  const lines = users(installedProject(t, needing("tool"), installed).doctor(1));
  assert.match(lines.join("\n"), /^WRONG +a\\x1b\[2J\\x9b\n {7} +ok +b 1\.0\.0/);
});

test("bad input is named, with its place", (t) => {
  project(t, { "package.json": '{\n  "name": "app",\n}' }).fails(
    ["--doctor"],
    /package\.json:3: this is not valid JSON/,
  );
  project(t, { "package.json": "null" }).fails(["--doctor"], /package\.json must hold a JSON object/);
  installedProject(t, needing("tool"), { tool: "" }).fails(["--doctor"], /tool.package\.json: this is not valid JSON/);
  installedProject(t, {}, {}, { ".pnp.cjs": "<<<<<<< HEAD" }).fails(["--doctor"], /cannot load .*\.pnp\.cjs; run yarn/);
  for (const more of ["a.js", "-c", "--toplevel"]) project(t).fails(["--doctor", more], /--doctor takes no file/);
});
