"use strict";

// Uses the built React application in headless Chromium.

const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");

const PAGE = '<!doctype html><meta charset="utf-8"><div id="root"></div><script src="index.js"></script>';
const CHROMIUM_NAMES = ["chromium", "chromium-browser", "google-chrome"];
const QUIET_NETWORK = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((directory) =>
    CHROMIUM_NAMES.map((name) => path.join(directory, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!found) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

function launchChromium() {
  const { chromium } = require("playwright-core");
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", ...QUIET_NETWORK] });
}

async function serve(directory) {
  const scripts = fs.readdirSync(directory).filter((file) => file.endsWith(".js"));
  const server = http.createServer(({ url }, response) => {
    const file = url.slice(1);
    if (file === "") response.setHeader("content-type", "text/html").end(PAGE);
    else if (scripts.includes(file))
      response.setHeader("content-type", "text/javascript").end(fs.readFileSync(path.join(directory, file)));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function clickThrough(page, url) {
  const chunks = [];
  const errors = [];
  page.on("request", (request) => request.url().endsWith(".chunk.js") && chunks.push(request.url()));
  page.on("pageerror", (error) => errors.push(error));
  const click = (name) => page.getByRole("button", { name }).click();

  await page.goto(url);
  for (const title of ["Buy tea", "Crème & <brûlée>", "Pay"]) {
    await page.getByLabel("Title").fill(title);
    await click("Add");
  }
  await page.getByLabel("Buy tea").check();
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), ["Buy tea", "Crème & <brûlée>", "Pay"]);

  assert.deepEqual(chunks, [], "the report's chunks load only on demand");
  await click("Report");
  assert.equal(await page.locator("output").textContent(), "<ol><li>Crème &amp; &lt;brûlée&gt;</li><li>Pay</li></ol>");
  assert.notEqual(chunks.length, 0);
  assert.deepEqual(errors, []);

  const [error] = await Promise.all([page.waitForEvent("pageerror"), click("Publish")]);
  return error.stack;
}

/** Returns the stack of the error that the last click throws. */
async function useReactApp(directory) {
  const browser = await launchChromium();
  const server = await serve(directory);
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    return (await clickThrough(page, url)).replaceAll(url, directory + path.sep);
  } finally {
    await browser.close();
    server.close();
  }
}

module.exports = { findChromium, launchChromium, useReactApp };
