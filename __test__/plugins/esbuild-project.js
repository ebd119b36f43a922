"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const esbuild = require("esbuild");
const tersest = require("tersest/esbuild");

const SOURCES = {
  "main.js": `import { greet } from "./greet.js";
const localWithLongName = greet(process.argv[2] ?? "world");
console.log(localWithLongName);
`,
  "greet.js": `/*! greet 1.0 | MIT */
export function greet(somebody) {
  // An ordinary comment.
  if (somebody === "nobody") throw new RangeError("Nobody is there");
  return "Hello, " + somebody;
}
`,
};

/** A temporary folder with sources, and builds in it. */
function project(t, files = SOURCES) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-esbuild-")));
  t.after(() => fs.rmSync(directory, { recursive: true }));
  const at = (name) => path.join(directory, name);
  const write = (name, text) => fs.writeFileSync(at(name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const options = (more, pluginOptions) => ({
    absWorkingDir: directory,
    entryPoints: ["main.js"],
    bundle: true,
    outdir: "dist",
    logLevel: "silent",
    plugins: [tersest(pluginOptions)],
    ...more,
  });
  return {
    at,
    write,
    options,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    list: () => (fs.existsSync(at("dist")) ? fs.readdirSync(at("dist")).sort() : []),
    build: (...given) => esbuild.build(options(...given)),
  };
}

module.exports = { SOURCES, project };
