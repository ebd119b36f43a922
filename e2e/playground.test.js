"use strict";

// Uses the playground in Chromium. Its bundle reaches the package through the export condition for browsers.

const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { gzipSync } = require("node:zlib");
const { minify_sync } = require("../index.js");
const { launchChromium } = require("./browser.js");

let server, browser, page;
const pageErrors = [];

before(async () => {
  const script = path.join(__dirname, "../playground/serve.js");
  server = spawn(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  browser = await launchChromium();
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => pageErrors.push(error));
  await page.goto(/http:\S+/.exec(line)[0]);
});

after(async () => {
  await browser?.close();
  server.kill();
  assert.deepEqual(pageErrors, []);
});

async function enter(code, options) {
  await page.getByLabel("Options").fill(options);
  await page.getByLabel("Code").fill(code);
}

const outputBecomes = (code) =>
  page.waitForFunction((wanted) => document.getElementById("output").value === wanted, code);

test("it starts with an example", async () => {
  await outputBecomes(minify_sync(await page.getByLabel("Code").inputValue(), { module: true }).code);
});

test("a library comes out as in Node, with its sizes", async () => {
  const source = fs.readFileSync(require.resolve("acorn"), "utf8");
  const { code } = minify_sync(source, { mangle: { properties: { regex: /^parse/ } } });
  await page.getByLabel("Options").fill("{ mangle: { properties: { regex: /^parse/ } } }");
  await page.getByLabel("Code").evaluate((field, value) => {
    field.value = value;
    field.dispatchEvent(new Event("input"));
  }, source);
  await outputBecomes(code);
  const [, bytes, gzip] = /→ (\d+) bytes \((\d+) gzipped\)/.exec(
    (await page.getByRole("status").textContent()).replaceAll(",", ""),
  );
  assert.equal(Number(bytes), Buffer.byteLength(code));
  assert.ok(Math.abs(gzip / gzipSync(code).length - 1) < 0.02, gzip);
});

test("callbacks and inline maps work without Node", async () => {
  const options =
    '{ format: { comments: (node, { value }) => value === "é" }, sourceMap: { url: "inline", content: "inline" } }';
  const source = minify_sync("/*é*/ f( 'ü' ); /*b*/ g( )", {
    format: { comments: true },
    sourceMap: { url: "inline", includeSources: true },
  }).code;
  await enter(source, options);
  await outputBecomes(minify_sync(source, new Function(`return ${options}`)()).code);
});

test("a syntax error is shown at its place, as text", async () => {
  await enter('f();\ng("<b>😀", ));', "");
  await page.getByText("Line 2, column 13: Unexpected token: punc ())").waitFor();
  assert.equal(await page.locator("#excerpt").textContent(), `g("<b>😀", ));\n${" ".repeat(12)}^`);
  await page.getByRole("button", { name: "Go to the place" }).click();
  assert.equal(await page.getByLabel("Code").evaluate((field) => field.selectionStart), 17);
});

test("a fault in the options, or code that is too deep, is named, and the next call works", async () => {
  await enter("f()", "{ compres: {} }");
  await page.getByText("`compres` is not a supported option").waitFor();
  await enter("f()", "{ a b }");
  await page.getByText("The options are not valid JavaScript").waitFor();
  await enter("[".repeat(20_000) + "]".repeat(20_000), "");
  await page.getByText("Nesting is too deep").waitFor();
  await enter("f( 1 + 1 )", "");
  await outputBecomes("f(2);");
  assert.equal(await page.getByRole("alert").isVisible(), false);
});
