"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const vm = require("node:vm");
const { TraceMap, decodedMappings, originalPositionFor } = require("@jridgewell/trace-mapping");
const terser = require("terser");
const { minify_sync } = require("../..");
const { PLAIN } = require("../api/support.js");

const ORIGINAL = "function greet(person) {\n  var text = '😀' + person;\n  return shout(text), whisper(person);\n}\n";
const compiled = terser.minify_sync(
  { "src.ts": ORIGINAL },
  { compress: false, format: { beautify: true }, sourceMap: { includeSources: true } },
);
const inputMap = JSON.parse(compiled.map);
const WHISPER = { source: "src.ts", line: 3, column: 22, name: "whisper" };

const find = ({ code, map }, word) => originalPositionFor(new TraceMap(map), { line: 1, column: code.indexOf(word) });
const chained = (content, source = compiled.code, more = {}) =>
  minify_sync(source, { ...PLAIN, sourceMap: { content, asObject: true, ...more } });

for (const sourceMap of [
  true,
  { asObject: true },
  { filename: "", root: "", url: "" },
  { asObject: true, includeSources: true },
  ...["a", "ab", "abc"].map((filename) => ({ url: "inline", filename })),
  { filename: "a.js", root: "/r", url: "u", includeSources: true },
]) {
  test(`the result is terser's for ${JSON.stringify(sourceMap)}`, () => {
    const result = (minifier) => JSON.stringify(minifier("var a = 1", { sourceMap }));
    assert.equal(result(minify_sync), result(terser.minify_sync));
  });
}

test("decoded_map holds the same mappings, and both maps can be assigned", () => {
  const result = minify_sync(ORIGINAL.repeat(40), { ...PLAIN, format: { max_line_len: 500 }, sourceMap: true });
  assert.deepEqual(result.decoded_map.mappings, decodedMappings(new TraceMap(result.map)));
  Object.assign(result, { map: undefined, decoded_map: 1 });
  assert.deepEqual([result.map, result.decoded_map], [undefined, 1]);
});

test("an inline map holds the exact source", () => {
  const source = "f('é\ud800')";
  const { code, map } = minify_sync(source, { sourceMap: { url: "inline", includeSources: true } });
  assert.equal(Buffer.from(code.split("base64,")[1], "base64").toString(), map);
  assert.deepEqual(JSON.parse(map).sourcesContent, [source]);
});

test("a URL or file name cannot become code", () => {
  for (const gap of ["\n", "\r", "\u2028", "\u2029", "</script>", "<!--"]) {
    const text = `a${gap}throw 1`;
    const { code, map } = minify_sync({ [text]: "42" }, { ...PLAIN, sourceMap: { url: text, filename: text } });
    assert.equal(vm.runInNewContext(code), 42);
    assert.equal(code, `42;\n//# sourceMappingURL=a${gap.replace(/^[^]/, encodeURIComponent)}throw 1`);
    assert.deepEqual([JSON.parse(map).file, JSON.parse(map).sources], [text, [text]]);
  }
});

for (const [form, content] of Object.entries({
  string: compiled.map,
  guarded: `)]}'\n${compiled.map}`,
  object: inputMap,
  decoded: compiled.decoded_map,
  TraceMap: new TraceMap(inputMap),
})) {
  test(`an input map as ${form}`, () => assert.deepEqual(find(chained(content), "whisper"), WHISPER));
}

test("an inline input map, in base 64 or not, or absent", () => {
  const encoded = [`;base64,${Buffer.from(compiled.map).toString("base64")}`, `,${encodeURIComponent(compiled.map)}`];
  for (const data of encoded) {
    const source = `${compiled.code}\n//# sourceMappingURL=data:application/json;charset=utf-8${data}\n`;
    assert.deepEqual(find(chained("inline", source), "whisper"), WHISPER);
  }
  assert.deepEqual(chained("inline", "f()").map.sources, ["0"]);
});

const inline = (map) =>
  `\n//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify({ version: 3, mappings: "AAAA", ...map }))}`;

test("comments may follow an inline map, and code may not", () => {
  const sourcesWith = (after) => chained("inline", `f()${inline({ sources: ["a.ts"] })}${after}`).map.sources;
  for (const after of ["\n//# debugId=8531-4830\n", "\r\n//# sourceURL=http://h/a.js\r\n/* end */"]) {
    assert.deepEqual(sourcesWith(after), ["a.ts"]);
  }
  assert.deepEqual(sourcesWith("\ng()"), ["0"]);
});

test("each input may have an inline map, whose sources are relative to it", () => {
  const files = {
    "one/a.js": `first()${inline({ sources: ["a.ts"], sourcesContent: ["1"], mappings: "AACA" })}`,
    "plain.js": "\n\nsecond()",
    "two/a.js": `third()${inline({ sourceRoot: "../src", sources: ["a.ts"] })}`,
    "two/b.js": `fourth()${inline({ sources: ["webpack://n/b.ts"] })}`,
  };
  const result = chained("inline", files, { includeSources: true });
  const places = ["first", "second", "third", "fourth"].map((word) => find(result, word));
  assert.deepEqual(
    places.map(({ source, line }) => `${source}:${line}`),
    ["one/a.ts:2", "plain.js:3", "src/a.ts:1", "webpack://n/b.ts:1"],
  );
  assert.deepEqual(result.map.sourcesContent, ["1", files["plain.js"], null, null]);
});

test("sources with one URL or none stay apart if their texts differ", () => {
  const kept = (sources, sourcesContent) => {
    const { map } = chained({ sources, sourcesContent, mappings: "AAAA,ECAA" }, "f(a)", { includeSources: true });
    return [map.sources, map.sourcesContent];
  };
  assert.deepEqual(kept(["a", "a"], ["f", "g"]), [
    ["a", "a"],
    ["f", "g"],
  ]);
  assert.deepEqual(kept([null, null], ["f", "g"]), [
    [null, null],
    ["f", "g"],
  ]);
  assert.deepEqual(kept(["a", "a"], ["f", "f"]), [["a"], ["f"]]);
});

test("a name that an earlier tool made up is not taken for the source's", () => {
  const content = { sources: ["a.ts"], sourcesContent: ["shout(text)"], mappings: "AAAA,MAAM" };
  assert.deepEqual(chained(content, "shout(_a)").map.names, ["shout"]);
});

test("a sourceRoot that ends in a slash gets no second one", () => {
  const resolved = (sourceRoot, source) =>
    chained({ sourceRoot, sources: [source], mappings: "AAAA" }, "f()").map.sources[0];
  assert.deepEqual(
    [resolved("/", "s/a"), resolved("/", "/s/a"), resolved("webpack://", "n/a")],
    ["/s/a", "/s/a", "webpack://n/a"],
  );
});

test("each line terminator in the output starts a line of the map", () => {
  for (const end of ["\u2028", "\u2029", "\n"]) {
    const { code, map } = minify_sync(`String.raw\`—${end}\`;\n\nmissing()`, { sourceMap: true });
    assert.throws(
      () => vm.runInNewContext(code, {}, { filename: "out.js" }),
      ({ stack }) => {
        const [line, column] = /out\.js:(\d+):(\d+)/.exec(stack).slice(1).map(Number);
        return originalPositionFor(new TraceMap(map), { line, column: column - 1 }).line === 4;
      },
    );
  }
});

test("an indexed input map, nested and with offsets", () => {
  const inner = { version: 3, sections: [{ offset: { line: 0, column: 2 }, map: inputMap }] };
  const first = { version: 3, sources: ["first.js"], mappings: "AAAA" };
  const sections = [
    { offset: { line: 0, column: 0 }, map: first },
    { offset: { line: 1, column: 3 }, map: inner },
  ];
  const result = chained({ version: 3, sections }, `before;\n     ${compiled.code}`);
  assert.equal(find(result, "before").source, "first.js");
  assert.deepEqual(find(result, "greet"), { source: "src.ts", line: 1, column: 9, name: "greet" });
  assert.deepEqual(find(result, "whisper"), WHISPER);
});

test("code that the input map does not cover maps to nothing", () => {
  const result = chained(inputMap, `${compiled.code}\n\nadded()`);
  assert.equal(find(result, "added").source, null);
});

test("an input map's source text stays out unless asked for", () => {
  assert.equal(chained(inputMap).map.sourcesContent, undefined);
  assert.deepEqual(chained(inputMap, compiled.code, { includeSources: true }).map.sourcesContent, [ORIGINAL]);
  const lone = { ...inputMap, sourcesContent: ["\\ud800 \ud800 😀"] };
  assert.deepEqual(chained(lone, compiled.code, { includeSources: true }).map.sourcesContent, ["\\ud800 \ufffd 😀"]);
});

test("ignoreList follows its sources", () => {
  for (const key of ["ignoreList", "x_google_ignoreList"]) {
    const { map } = chained(
      { version: 3, sources: ["unused", "own", "lib"], [key]: [0, 2], mappings: "AEAA,EDAA" },
      "f(a)",
    );
    assert.deepEqual([map.sources, map.ignoreList], [["lib", "own"], [0]]);
  }
});

test("sources are resolved against sourceRoot as terser resolves them", () => {
  for (const sourceRoot of [undefined, "", "r", "r/", "/r/s", "../r", "./r", "https://h/r", "webpack:///"]) {
    for (const source of ["a", "./a", "../a", "b/../a", "/a", "webpack://n/./a?x/../y", "file:///a", "C:\\a"]) {
      const sourceMap = { asObject: true, content: { version: 3, sourceRoot, sources: [source], mappings: "AAAA" } };
      const sources = (minifier) => [sourceRoot, source, minifier("f()", { sourceMap }).map.sources];
      assert.deepEqual(sources(minify_sync), sources(terser.minify_sync));
    }
  }
});

test("a broken input map is an error that says so", () => {
  const cyclic = { version: 3, sections: [] };
  cyclic.sections.push({ offset: { line: 0, column: 0 }, map: cyclic });
  for (const [content, reason] of [
    ["{", "EOF"],
    ["[]", "not an object"],
    [{}, "`sources` is missing"],
    [{ sources: [] }, "`mappings` is missing"],
    [{ sources: "a", mappings: "" }, "`sources` is not an array"],
    [{ sources: ["a"], mappings: "AAAA;A!" }, "line 2 of `mappings` is not base-64 VLQ"],
    [{ sources: ["a"], mappings: "AA" }, "has 2 fields"],
    [{ sources: ["a"], mappings: "g".repeat(99) }, "not base-64 VLQ"],
    [{ sections: [{ map: inputMap }] }, "no valid `offset`"],
    [cyclic, "(circular|cyclic)"],
    ["[".repeat(1e6), "recursion limit"],
  ]) {
    assert.throws(() => chained(content), new RegExp(`sourceMap.content is not a valid source map: .*${reason}`));
  }
});

test("a number in an input map may be padded, or too large for a place", () => {
  const mapped = (mappings) => {
    const content = { version: 3, sources: ["a.ts"], names: [], mappings };
    return minify_sync("a()", { sourceMap: { content } }).decoded_map.mappings[0][0].slice(0, 4);
  };
  assert.deepEqual(mapped(`AAk${"g".repeat(40)}AA`), [0, 0, 2, 0]);
  assert.deepEqual(mapped(`AAEA${`,${"+".repeat(40)}eAAA`.repeat(40)}`).slice(0, 2), [0, 0]);
});
