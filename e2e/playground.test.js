"use strict";

// Uses the playground in Chromium. Its bundle reaches the package through the export condition for browsers.

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, beforeEach, test } = require("node:test");
const { gzipSync } = require("node:zlib");
const terser = require("terser");
const { minify_sync } = require("../index.js");
const { DEFAULTS } = require("../lib/options/defaults.js");
const { SECTIONS } = require("../playground/sections.js");
const { launchChromium } = require("./browser.js");
const { runNode } = require("./command.js");

const folder = path.join(__dirname, "../playground");
const ENDLESS = "{ format: { comments() { for (;;); } } }";

let server, browser, page;
const pageErrors = [];

before(async () => {
  server = spawn(process.execPath, [path.join(folder, "serve.js")], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  browser = await launchChromium();
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => pageErrors.push(error));
  page.on("console", (message) => message.type() === "error" && pageErrors.push(message.text()));
  await page.goto(/http:\S+/.exec(line)[0]);
});

beforeEach(() => page.locator("#results[aria-busy=false]").waitFor());

after(async () => {
  await browser?.close();
  server.kill();
  assert.deepEqual(pageErrors, []);
});

const field = (name) => page.getByRole("textbox", { name, exact: true });
const button = (name) => page.getByRole("button", { name, exact: true });
const textOf = async (name) => (await field(name).locator(".cm-line").allTextContents()).join("\n");
const selection = () => page.evaluate(() => String(getSelection()));
const settled = () => page.locator("#results[aria-busy=false]").waitFor();

async function paste(name, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text || " ");
  await field(name).press("ControlOrMeta+a");
  await field(name).press("ControlOrMeta+v");
}

async function enter(code, options) {
  await paste("Options", options);
  await paste("Code", code);
}

/** The editor draws only the lines that are in view, so this takes the output as a user does. */
async function copyOutput() {
  await page.getByRole("button", { name: /^Cop/ }).click();
  await button("Copied").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function output() {
  await settled();
  return textOf("Output");
}

async function fault() {
  await settled();
  return page.locator("#message").textContent();
}

async function figures(name) {
  const cells = page.locator(`#${name}-row td`);
  await cells.nth(2).waitFor({ state: "attached" });
  return (await cells.allTextContents()).map((text) => parseFloat(text.replaceAll(",", "")));
}

test("it starts with an example, and keeps a pasted function that nothing calls", async () => {
  assert.equal(await output(), minify_sync(await textOf("Code")).code);
  await paste("Code", "function add(first, second) {\n  return first + second;\n}");
  assert.match(await output(), /^function add\(\w,\w\)\{return \w\+\w\}$/);
});

test("an empty output is explained", async () => {
  await enter("function unused() {}", "{ module: true }");
  assert.equal(await output(), "");
  await page.getByText("With module or toplevel, whatever is neither used nor exported is dropped").waitFor();
  assert.equal(await page.getByRole("button", { name: /^Cop/ }).isDisabled(), true);
});

test("a library comes out as in Node, with its sizes and terser's", async () => {
  const source = fs.readFileSync(require.resolve("acorn"), "utf8");
  const options = () => ({ mangle: { properties: { regex: /^parse/ } } });
  await enter(source, "{ mangle: { properties: { regex: /^parse/ } } }");
  const ours = minify_sync(source, options()).code;
  assert.equal(await copyOutput(), ours);
  for (const [name, code] of Object.entries({ tersest: ours, terser: terser.minify_sync(source, options()).code })) {
    const [bytes, gzip, ms] = await figures(name);
    assert.equal(bytes, Buffer.byteLength(code));
    assert.ok(Math.abs(gzip / gzipSync(code).length - 1) < 0.02, gzip);
    assert.ok(ms > 0);
  }
  assert.equal((await figures("input"))[0], Buffer.byteLength(source));
});

test("terser runs without the options that it lacks, and its errors are its own", async () => {
  await enter("f( 1 )", '{ effort: "max", format: { dedupe_licenses: true, code: true } }');
  await page.getByText("terser lacks effort, dedupe_licenses, and ran without.").waitFor();
  assert.equal((await figures("terser"))[0], "f(1);".length);
  await enter("/*a*/f( 1 )", "{ format: { comments: (node) => node.print_to_string && missing } }");
  await page.getByText("It fails: missing is not defined").waitFor();
  assert.equal(await output(), "f(1);");
});

test("callbacks and inline maps work without Node", async () => {
  const options =
    '{ format: { comments: (node, { value }) => value === "é" }, sourceMap: { url: "inline", content: "inline" } }';
  const source = minify_sync("/*é*/ f( 'ü' ); /*b*/ g( )", {
    format: { comments: true },
    sourceMap: { url: "inline", includeSources: true },
  }).code;
  await enter(source, options);
  assert.equal(await output(), minify_sync(source, new Function(`return ${options}`)()).code);
});

test("a syntax error is shown at its place, as text, whatever the lines end with", async () => {
  for (const code of ['f();\ng("<b>😀", ));', '\ufefff();\r\ng("<b>😀", ));\r\n']) {
    await enter(code, "");
    assert.equal(await fault(), "Code, line 2, column 13: Unexpected token: punc ())");
    assert.equal(await page.locator("#excerpt").textContent(), `g("<b>😀", ));\n${" ".repeat(12)}^`);
    assert.equal(await page.locator("#code .cm-lintRange-error").textContent(), ")");
  }
});

test("Go to the place scrolls to it, down and across", async () => {
  await enter(`${"f();\n".repeat(5000)}${"g(); ".repeat(100)}var faulty = ];\n${"f();\n".repeat(5000)}`, "");
  assert.match(await fault(), /^Code, line 5,001, column 514: /);
  await button("Go to the place").click();
  const mark = page.locator("#code .cm-lintRange-error");
  await mark.waitFor();
  await page.waitForFunction(
    (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    },
    await mark.elementHandle(),
  );
  assert.equal(await selection(), "]");
  await page.locator("#code .cm-lineNumbers").getByText("5001", { exact: true }).waitFor();
});

test("each kind of mistake in the options has its line and column", async () => {
  for (const [options, message] of [
    ["{module:true,", /^Options, line 1, column 14: The options end too soon\./],
    ["{\n  a b\n}", /^Options, line 2, column 5: Unexpected b$/],
    ["{\n  compres: {},\n}", /^Options, line 2, column 3: `compres` is not a supported option/],
    ["{ mangle: { eval: true },\n compress: { eval: true } }", /^Options, line 2, column 14: `eval` is not/],
    ['{\n  effort: "most" }', /^Options, line 2, column 3: effort must be/],
    ["{\n  module: tru }", /^Options, line 2, column 11: tru is not defined$/],
    ['{ format: {\n comments() { throw Error("<i>mine</i>") } } }', /^Options, line 2, column 21: <i>mine<\/i>$/],
    ['{ format: { comments: "/(/" } }', /^Options, line 1, column 13: Invalid regular expression/],
    ["module: true", /^Options, line 1, column 7: The options must be one object/],
    ["3", /^Options, line 1, column 1: The minify options must be an object/],
  ]) {
    await enter("/*a*/f()", options);
    assert.match(await fault(), message);
    await page.locator("#options .cm-lint-marker-error").waitFor();
  }
  await enter("f( 1 + 1 )", "// none\n{ };");
  assert.equal(await output(), "f(2);");
  assert.equal(await page.getByRole("alert").isVisible(), false);
  assert.equal(await page.locator(".cm-lint-marker-error").count(), 0);
});

test("code that is too deep is named, and the next call works", async () => {
  await enter("[".repeat(20_000) + "]".repeat(20_000), "");
  assert.match(await fault(), /Nesting is too deep/);
  await enter("f( 1 + 1 )", "");
  assert.equal(await output(), "f(2);");
});

test("while a callback never returns, the old output is marked, and an edit or Stop ends it", async () => {
  await enter("/*a*/f( 1 )", "");
  assert.equal(await output(), "f(1);");
  await paste("Options", ENDLESS);
  await button("Stop").waitFor();
  assert.equal(await page.getByRole("status").textContent(), "Minifying…");
  assert.equal(await page.locator("#output").evaluate((element) => getComputedStyle(element).opacity), "0.3");
  assert.equal(await page.getByRole("button", { name: /^Cop/ }).isDisabled(), true);
  await paste("Options", "{ format: { comments: true } }");
  assert.equal(await output(), "/*a*/f(1);");

  await paste("Options", ENDLESS);
  await button("Stop").click();
  assert.equal(await output(), "");
  assert.match(await page.getByRole("status").textContent(), /^Stopped\./);
  await paste("Options", "");
  assert.equal(await output(), "f(1);");
});

test("the controls edit the options, and show what is typed", async () => {
  const kept = "{\n  mangle: { reserved: ['kept'] }, // a remark\n}";
  await enter("function f(kept, other) { console.log(kept); return kept + other; }", kept);
  await page.getByLabel("Drop console calls").check();
  await page.getByLabel("Effort").selectOption("max");
  assert.equal(
    await textOf("Options"),
    kept.replace(/\n}/, '\n  compress: { drop_console: true },\n  effort: "max",\n}'),
  );
  assert.match(await output(), /^function f\(kept,\w\)\{return kept\+\w\}$/);
  await page.getByLabel("Drop console calls").uncheck();
  await page.getByLabel("Effort").selectOption("default");
  assert.equal(await textOf("Options"), kept);

  await paste("Options", "{ compress: false, toplevel: true, ecma: 2020, format: { comments: /a/ } }");
  assert.deepEqual(
    [
      await page.getByLabel("Compress", { exact: true }).isChecked(),
      await page.getByLabel("Drop console calls").isDisabled(),
      await page.getByLabel("Top level too").isChecked(),
      await page.getByLabel("Newest syntax").inputValue(),
      await page.getByLabel("Comments").inputValue(),
    ],
    [false, true, true, "2020", "as written"],
  );
});

test("each control changes the output", async () => {
  const source = `/*! licence */ /* remark */ var top = function named(value) {
    console.log(value.ownProperty === null || value.ownProperty === undefined ? 1 + 1 : value.ownProperty);
    return [class Kind {}, { value: value }];
  }; use(top);`;
  await enter(source, "");
  const plain = await output();
  const boxes = await page.getByRole("checkbox").all();
  assert.equal(boxes.length, 9);
  for (const box of boxes) {
    await box.click();
    assert.notEqual(await output(), plain, await textOf("Options"));
    await box.click();
    assert.equal(await output(), plain);
  }
  await page.getByLabel("Newest syntax").selectOption("2020");
  await page.getByLabel("Comments").selectOption("none");
  assert.equal(await output(), minify_sync(source, { ecma: 2020, format: { comments: false } }).code);
});

test("every option is listed, can be searched for, and is offered while typing", async () => {
  await button("All options").click();
  const lists = await page.locator("#option-list dl").all();
  assert.equal(lists.length, SECTIONS.length);
  for (const [index, { defaults }] of SECTIONS.entries()) {
    const listed = await lists[index].locator("dt").allTextContents();
    assert.deepEqual(
      Object.keys(DEFAULTS[defaults]).filter((name) => !listed.includes(name)),
      [],
    );
  }
  await page.getByLabel("Search").fill("Drop_Debugger");
  assert.deepEqual(await page.locator("#option-list > h3, dt, dd").allTextContents(), [
    "compress",
    "drop_debugger",
    "Drops debugger.",
  ]);
  await button("Close").click();

  await paste("Options", "{ mangle: { properties: {  } } }");
  for (let step = 0; step < " } } }".length; step++) await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("only_");
  await page.getByRole("option", { name: "only_cache" }).click();
  await page.keyboard.type("true");
  assert.equal(await textOf("Options"), "{ mangle: { properties: { only_cache: true } } }");
});

test("its types are right", () => {
  assert.equal(runNode([require.resolve("typescript/bin/tsc"), "--project", folder], { cwd: folder }).stdout, "");
});
