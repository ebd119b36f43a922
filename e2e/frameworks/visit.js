"use strict";

// Serves a built notebook, and uses it in Chromium.

const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { launchChromium } = require("../browser.js");

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css" };
const NOTES = ["Buy **tea**", "Crème & <brûlée>", "Pay"];
const PREVIEW = "<ul>\n<li>Buy <strong>tea</strong></li>\n<li>Crème &amp; &lt;brûlée&gt;</li>\n<li>Pay</li>\n</ul>\n";
const CHART = "M0,15.625L50,0L100,40.625";

/** The page as a browser without modules reads it. */
const withoutModules = (html) => html.replace(/<script type="module".*?<\/script>/gs, "").replaceAll(" nomodule", "");

async function serve(directory, mode) {
  const files = new Set(fs.readdirSync(directory, { recursive: true }));
  const server = http.createServer(({ url }, response) => {
    const name = decodeURIComponent(url.slice(1).split("?")[0]) || "index.html";
    response.setHeader("content-type", TYPES[path.extname(name)] ?? "text/plain");
    // A bundler of scripts alone makes no page.
    const stand = name === "index.html" && path.join(__dirname, "app", name);
    const file = files.has(name) && path.extname(name) ? path.join(directory, name) : stand;
    if (!file) return response.writeHead(404).end();
    const text = fs.readFileSync(file, "utf8");
    return response.end(mode === "legacy" && name === "index.html" ? withoutModules(text) : text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

function stop(server) {
  server.close();
  server.closeAllConnections();
}

/** From here on, only the service worker can answer. */
async function goOffline(page, server) {
  await page.evaluate(async () => {
    const takesOver = new Promise((resolve) => navigator.serviceWorker.addEventListener("controllerchange", resolve));
    await navigator.serviceWorker.register("/service-worker.js");
    await Promise.race([takesOver, new Promise((_resolve, reject) => setTimeout(reject, 30_000, "Not installed"))]);
  });
  stop(server);
  await page.reload();
}

async function clickThrough(page, mode) {
  const click = (name) => page.getByRole("button", { name }).click();
  // Angular puts an element in first, and its text a moment later.
  const textOf = (selector) => page.locator(selector, { hasText: /./ }).textContent();
  for (const note of NOTES) {
    await page.getByLabel("Note").fill(note);
    await click("Add");
  }
  await page.getByRole("listitem").filter({ hasText: /./ }).nth(2).waitFor();
  assert.deepEqual(await page.getByRole("listitem").allTextContents(), NOTES);

  await click("Preview");
  assert.equal(await textOf("#preview"), PREVIEW);

  const [error] = await Promise.all([page.waitForEvent("pageerror"), click("Publish")]);

  const isScript = (request) => /\.m?js$/.test(new URL(request.url()).pathname);
  const [lazy] = await Promise.all([page.waitForRequest(isScript), page.getByRole("link", { name: "Chart" }).click()]);
  assert.equal(await textOf("#chart"), CHART);
  assert.equal(lazy.url().includes("-legacy"), mode === "legacy");

  return mode === "offline" ? page.evaluate(async () => (await fetch("/publish")).text()) : error.stack;
}

/** Returns the stack of the error that publishing throws, with paths in place of URLs. */
async function visit(directory, mode) {
  const browser = await launchChromium();
  const server = await serve(directory, mode);
  const errors = [];
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    const page = await browser.newPage();
    page.on("pageerror", ({ message }) => errors.push(message));
    await page.goto(url, { waitUntil: "networkidle" });
    if (mode === "offline") await goOffline(page, server);
    const stack = await clickThrough(page, mode);
    assert.deepEqual(errors, ['Cannot publish to ""']);
    return stack.replaceAll(url, directory + path.sep);
  } catch (error) {
    throw new Error(`${error.stack}\nThe page's errors: ${JSON.stringify(errors)}`);
  } finally {
    await browser.close();
    stop(server);
  }
}

module.exports = { visit };
