"use strict";

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { compressor } = require("tersest/node-minify");

test("it takes a string or a Buffer, with or without options", async () => {
  assert.equal((await compressor({ content: "f ( 'é' )" })).code, 'f("é");');
  const settings = { options: { format: { ascii_only: true } } };
  assert.equal((await compressor({ settings, content: Buffer.from("f ( 'é' )") })).code, 'f("\\xe9");');
});

test("the map is always text", async () => {
  for (const sourceMap of [true, { asObject: true }]) {
    const { map } = await compressor({ settings: { options: { sourceMap } }, content: "f()" });
    assert.deepEqual(JSON.parse(map).names, ["f"]);
  }
});

test("other content is refused", async () => {
  for (const content of [undefined, [Buffer.from("f()")]]) {
    await assert.rejects(compressor({ content }), { name: "TypeError", message: /string or a Buffer/ });
  }
});
