"use strict";

const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const { describe, test } = require("node:test");
const { setTimeout: sleep } = require("node:timers/promises");
const vm = require("node:vm");
const { LINUX_ONLY, POSIX_ONLY, project } = require("./project.js");

const FILES = {
  "src/a.js": "var a = 1 ;\n",
  "src/sub dir/名前.cjs": "var b = 2 ;\n",
  "src/sub dir/c.mjs": "const longName = await f();\nexport default longName;\n",
  "src/notes.txt": "not a script",
};
const SCRIPTS = ["a.js", "sub dir/c.mjs", "sub dir/名前.cjs"];
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`src/${n}.js`, `f( ${n} );`]));

test("minifies each script under a folder on its own, and .mjs files as modules", (t) => {
  const folder = project(t, FILES);
  assert.equal(folder.succeeds(["src", "--out-dir", "dist", "-m"]), "");
  assert.deepEqual(folder.list("dist"), SCRIPTS);
  assert.equal(folder.read("dist/a.js"), "var a=1;");
  assert.match(folder.read("dist/sub dir/c.mjs"), /^const (\w)=await f\(\);export default \1;$/);
});

test("the sources of a map are URLs that lead from the map to the files", (t) => {
  const inputMap = btoa(JSON.stringify({ version: 3, sources: ["../ts/b.ts"], mappings: "AAAA" }));
  const compiled = `f()\n//# sourceMappingURL=data:application/json;base64,${inputMap}`;
  const folder = project(t, { "src/100% #1 名.js": "f()", "src/c#/b.js": compiled });
  folder.succeeds(["src", "--out-dir", "dist", "--source-map", "content=inline"]);
  const leadsTo = (map) => {
    const [source] = JSON.parse(folder.read(map)).sources;
    return decodeURIComponent(new URL(source, `http://h/${map.split("/").map(encodeURIComponent).join("/")}`).pathname);
  };
  assert.equal(leadsTo("dist/100% #1 名.js.map"), "/src/100% #1 名.js");
  assert.equal(leadsTo("dist/c#/b.js.map"), "/src/ts/b.ts");
});

test("keeps the paths of files below the folder that they share", (t) => {
  const folder = project(t, FILES);
  folder.succeeds(["src/a.js", "./src/a.js", "src/*/*.cjs", "--out-dir", "dist"]);
  assert.deepEqual(folder.list("dist"), ["a.js", "sub dir/名前.cjs"]);
});

test("works in place, and passes over an output folder inside the input", (t) => {
  const folder = project(t, FILES);
  folder.succeeds(["src", "--out-dir", "src"]);
  assert.equal(folder.read("src/a.js"), "var a=1;");
  for (let run = 0; run < 2; run++) folder.succeeds(["src", "--out-dir", "src/min"]);
  assert.deepEqual(folder.list("src/min"), SCRIPTS);
});

test("a pattern passes over the output folder, unless it starts inside", (t) => {
  const folder = project(t, { "a.js": "a( )", "src/b.js": "b( )" });
  for (const pattern of ["**/*.js", "**/*.js", "./**/*.js"]) folder.succeeds([pattern, "--out-dir", "dist"]);
  assert.deepEqual(folder.list("dist"), ["a.js", "src/b.js"]);
  folder.write("dist/a.js", "earlier( )");
  folder.fails(["d*", "--out-dir", "dist"], /no .js, .mjs or .cjs file under d\*/);
  folder.succeeds(["dist/**/*.js", "--out-dir", "dist"]);
  assert.equal(folder.read("dist/a.js"), "earlier();");
  folder.succeeds(["**/*.js", "--out-dir", "."]);
  assert.equal(folder.read("src/b.js"), "b();");
});

test("the output folder is passed over while another program writes in it", (t) => {
  const folder = project(t, { "src/a.js": "a( )", "src/min/other.js": "other( )" });
  const first = `const { readdirSync } = fs;
    fs.readdirSync = (...args) => (fs.utimesSync("src/min", 1, 1), readdirSync(...args))`;
  folder.succeeds(["src", "--out-dir", "src/min"], { first });
  assert.deepEqual(folder.list("src/min"), ["a.js", "other.js"]);
});

test("a script that can be run still can, also over an earlier output", POSIX_ONLY, (t) => {
  const folder = project(t, { "src/new.js": "", "src/old.js": "", "src/linked.js": "", "src/plain.js": "" });
  for (const name of ["new", "old", "linked"]) fs.chmodSync(folder.at(`src/${name}.js`), 0o755);
  for (const name of ["old", "linked"]) {
    folder.write(`dist/${name}.js`, "");
    fs.chmodSync(folder.at(`dist/${name}.js`), 0o640);
  }
  fs.linkSync(folder.at("dist/linked.js"), folder.at("link"));
  folder.succeeds(["src", "--out-dir", "dist", "--source-map"], { first: "process.umask(0o022)" });
  const modeOf = (name) => (fs.statSync(folder.at(`dist/${name}`)).mode & 0o777).toString(8);
  const names = ["new.js", "old.js", "linked.js", "plain.js", "new.js.map"];
  assert.deepEqual(names.map(modeOf), ["755", "750", "750", "644", "644"]);
});

test("follows links, but not in a circle", POSIX_ONLY, (t) => {
  const folder = project(t, { "src/a.js": "a()", "elsewhere/b.js": "b()" });
  fs.symlinkSync("../elsewhere", folder.at("src/linked"));
  fs.symlinkSync(".", folder.at("src/again"));
  folder.succeeds(["src", "--out-dir", "dist"]);
  assert.deepEqual(folder.list("dist"), ["a.js", "linked/b.js"]);
});

describe("source maps", () => {
  function minified(t, ...sourceMap) {
    const folder = project(t, FILES);
    folder.succeeds(["src/sub dir/名前.cjs", "--out-dir", "dist", "--source-map", ...sourceMap]);
    const [code, map] = folder.list("dist").map((name) => folder.read(`dist/${name}`));
    return { url: code.split("sourceMappingURL=")[1], map: map && JSON.parse(map) };
  }

  test("lie beside each output, which points to its own", (t) => {
    const { url, map } = minified(t);
    assert.equal(url, "%E5%90%8D%E5%89%8D.cjs.map");
    assert.deepEqual([map.file, map.sources], ["名前.cjs", [encodeURI("../src/sub dir/名前.cjs")]]);
  });

  test("take base, and a url that is a prefix, inline or false", (t) => {
    const { url, map } = minified(t, "base=src,url=/maps/");
    assert.deepEqual([url, map.sources], ["/maps/%E5%90%8D%E5%89%8D.cjs.map", [encodeURI("sub dir/名前.cjs")]]);
    const inline = minified(t, "url=inline");
    assert.deepEqual([inline.url.slice(0, 5), inline.map], ["data:", undefined]);
    const hidden = minified(t, "url=false");
    assert.deepEqual([hidden.url, hidden.map.version], [undefined, 3]);
  });
});

test("bad files do not stop the rest", (t) => {
  const bad = { "src/0 bad.js": "var = ;", "src/1 latin.js": Buffer.from("f('\xe9')", "latin1") };
  const folder = project(t, { ...FILES, ...bad, "dist/0 bad.js": "old" });
  const stderr = folder.fails(["src", "missing.js", "--out-dir", "dist"], /ERROR: 3 of 6 files failed\n$/);
  for (const message of [/Parse error at src.0 bad.js:1,4/, /latin.js:1: .*encoding/, /cannot read missing.js/]) {
    assert.match(stderr, message);
  }
  assert.deepEqual(folder.list("dist"), ["0 bad.js", ...SCRIPTS]);
  assert.equal(folder.read("dist/0 bad.js"), "old");
});

describe("is refused before anything is written", () => {
  const refusals = [
    ["src other --out-dir dist", /src.a.js and other.a.js would both be written to dist.a.js/],
    ["other/a.js other/a.js.map --out-dir dist --source-map", /would both be written to dist.a.js.map/],
    ["other --out-dir dist --name-cache dist/a.js", /the name cache and other.a.js would both/],
    ["other/a.js other/old/a.js --out-dir other/old", /the output for other.a.js would overwrite the input/],
    ["src --out-dir dist -c no_such_option", /no_such_option[^\n]*\n$/],
    ["src --out-dir dist -o x.js", /cannot be combined with --output/],
    ["src --out-dir dist -p spidermonkey", /cannot be combined with -p spidermonkey/],
    ["src --out-dir dist --source-map url=a.map", /needs a map url that ends in/],
    ["src --out-dir dist --source-map filename=a.js", /takes no filename/],
    ["src --out-dir dist --source-map content=other/a.js.map", /only inline input maps/],
    ["--out-dir dist", /needs input files/],
    ["src --out-dir=", /needs the name of a folder/],
    ["text --out-dir dist", /no .js, .mjs or .cjs file under text/],
  ];
  for (const [line, message] of refusals) {
    test(line, (t) => {
      const others = { "other/a.js": "", "other/a.js.map": "{}", "other/old/a.js": "", "text/a.txt": "" };
      const folder = project(t, { ...FILES, ...others });
      const before = folder.list();
      folder.fails(line.split(" "), message);
      assert.deepEqual(folder.list(), before);
    });
  }
});

test("files agree on mangled properties, and the name cache gets them", (t) => {
  const folder = project(t, {
    "src/a.js": "var shared = { _first: 1, _second: 2 };",
    "src/b.js": "(function (o) { return o._second; })(shared);",
  });
  for (const cache of [[], ["--name-cache", "cache.json"]]) {
    folder.succeeds(["src", "--out-dir", "dist", "--mangle-props", "regex=/^_/", ...cache]);
    const code = folder.read("dist/a.js") + folder.read("dist/b.js");
    assert.doesNotMatch(code, /_second/);
    assert.equal(vm.runInNewContext(code), 2);
  }
  assert.deepEqual(Object.keys(JSON.parse(folder.read("cache.json")).props.props).sort(), ["$_first", "$_second"]);
});

describe("files that share names change together", () => {
  const SOURCES = Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`src/${n}.js`, `x = { _p${n}: 1 };`]));
  const IN_PLACE = ["src", "--out-dir", "src", "--mangle-props", "regex=/^_/"];
  const CACHE = ["--name-cache", "cache.json"];
  /** Sends the signal at the 50th call of a function of node:fs. */
  const signalAt = (name, signal) => ({
    first: `const real = fs.${name};
      let calls = 0;
      fs.${name} = (...args) => (++calls === 50 && process.kill(process.pid, "${signal}"), real(...args))`,
  });

  for (const signal of ["SIGINT", "SIGTERM"]) {
    test(`${signal} in the middle of the run changes none`, POSIX_ONLY, (t) => {
      for (const cache of [[], CACHE]) {
        const folder = project(t, SOURCES);
        assert.equal(folder.run([...IN_PLACE, ...cache], signalAt("writeFileSync", signal)).signal, signal);
        folder.holds(SOURCES);
      }
    });
  }

  test("Ctrl-C once the first has changed waits for the rest, and for the name cache", POSIX_ONLY, (t) => {
    const folder = project(t, SOURCES);
    folder.run([...IN_PLACE, ...CACHE], signalAt("renameSync", "SIGINT"));
    const cache = folder.read("cache.json");
    const mangled = Object.keys(SOURCES).map((name, n) => [name, `x={${JSON.parse(cache).props.props[`$_p${n}`]}:1};`]);
    folder.holds({ ...Object.fromEntries(mangled), "cache.json": cache });
  });

  test("a name cache that cannot be written changes none", (t) => {
    const folder = project(t, SOURCES);
    folder.fails([...IN_PLACE, "--name-cache", "src/0.js/cache.json"], /cannot write src\/0.js\/cache.json: E/);
    folder.holds(SOURCES);
  });

  test("a bad file changes none in place, and does not stop the rest elsewhere", (t) => {
    const files = { ...SOURCES, "src/bad.js": "var = ;" };
    const folder = project(t, files);
    folder.fails([...IN_PLACE, ...CACHE], /1 of 101 files failed; none was changed/);
    folder.holds(files);
    folder.fails([...IN_PLACE.with(2, "dist"), ...CACHE], /1 of 101 files failed\n$/);
    assert.equal(folder.list("dist").length, 100);
    assert.equal(Object.keys(JSON.parse(folder.read("cache.json")).props.props).length, 100);
  });
});

test("--report has a row for each file, in order, and --timings adds them up", (t) => {
  const { stderr } = project(t, many(3)).run(["src", "--out-dir", "dist", "--report", "--timings"]);
  assert.equal(stderr.match(/^- total: /gm).length, 1);
  const rows = stderr.match(/^ +\d.*/gm).map((row) => row.trim().replace(/ +(?:src.)?/g, " "));
  assert.deepEqual(rows, ["7 5 25 0.js", "7 5 25 1.js", "7 5 25 2.js", "21 15 75 total"]);
});

test("holds only a few files at a time", POSIX_ONLY, (t) => {
  const counter = `const fs = require("fs"), { readFileSync, renameSync } = fs;
    let held = 0, most = 0;
    fs.readFileSync = (file, ...rest) => (/^src/.test(file) && (most = Math.max(most, ++held)), readFileSync(file, ...rest));
    fs.renameSync = (...paths) => (held--, renameSync(...paths));
    process.on("exit", () => console.log(most));`;
  const limit = os.availableParallelism() * 4;
  const folder = project(t, { ...many(limit * 5), "counter.js": counter });
  assert.equal(folder.shell('"$NODE" -r ./counter.js "$BIN" src --out-dir dist').stdout, `${limit}\n`);
  assert.equal(folder.list("dist").length, limit * 5);
});

test("shows progress on a terminal", LINUX_ONLY, (t) => {
  if (spawnSync("script", ["--version"]).error) return t.skip("needs script(1) for a terminal");
  const { stdout } = project(t, FILES).shell(`TERM=xterm script -qec '"$NODE" "$BIN" src --out-dir dist' /dev/null`);
  assert.ok(stdout.startsWith("\r1/3 files") && stdout.endsWith("\r\x1b[K"), JSON.stringify(stdout));
});

test("Ctrl-C stops the run and leaves only whole files", POSIX_ONLY, async (t) => {
  const folder = project(t, many(5000));
  const child = folder.start(["src", "--out-dir", "dist"]);
  const closed = once(child, "close");
  while (child.exitCode === null && !fs.existsSync(folder.at("dist"))) await sleep(2);
  child.kill("SIGINT");
  assert.deepEqual(await closed, [null, "SIGINT"]);
  const written = folder.list("dist");
  assert.ok(written.length > 0 && written.length < 5000);
  for (const name of written)
    assert.equal(vm.runInNewContext(folder.read(`dist/${name}`), { f: String }) + ".js", name);
});

test("Ctrl-C is heard soon even if the disk is slower than the minifier", POSIX_ONLY, (t) => {
  const soon = 20 + os.availableParallelism() * 4 * 4;
  const folder = project(t, many(soon * 5));
  const first = `const { renameSync } = fs;
    let calls = 0;
    fs.renameSync = (...paths) => {
      if (++calls === 20) process.kill(process.pid, "SIGINT");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      renameSync(...paths);
    }`;
  assert.equal(folder.run(["src", "--out-dir", "dist"], { first }).signal, "SIGINT");
  assert.ok(folder.list("dist").length < soon);
});
