"use strict";

// Code that the `unsafe` options look for, on values of every type.

const { literal, string } = require("../literals.js");
const { caught, forms, hold } = require("./parts.js");

/** @typedef {import("./writer.js").WildWriter} Writer */

const OBJECTS = forms(`({ valueOf: () => 1, toString: () => "one" }) | [1, 2] | [] | [[1], null] | ({ p: 1 }) | /a/g |
  Object.create(null) | new String(1) | 1n | Symbol.iterator | (function (x) { return [this, x]; })`);

/** By option. Each `$` stands for any value, `#` for a number and `@` for a string. @type {Record<string, string>} */
const FORMS = {
  unsafe: `String($); Number($); Boolean($); Array($); new Array($); new Array(#); Array($, $); new Object(); Object($);
    new RegExp(@).source; RegExp("a", "g").flags; new Error(@).name; $.toString(); $.valueOf(); $.length; [$, $].length;
    [$, $].join(); [$, @, $].join(@); [$, $][#]; [$].concat($); [$, $].slice(#); [$, $].indexOf($); @.charAt(#); @[#];
    @.charCodeAt(#); @.slice(#, #); @.substr(#); @.substring(#, #); @.indexOf(@); @.split(@); @.toUpperCase(); @.trim();
    @.replace(@, @); @.concat($); #.toFixed(1); #.toString(2); Math.floor($); Math.max($, #); Math.min(); Math.round(#);
    Math.pow(#, #); Math.abs($); parseInt($); parseFloat(@); isNaN($); isFinite($); Number.isInteger($); Object.keys($);
    Array.isArray($); String.fromCharCode(#); ({ p: $, q: $ }).p; ({ p: 1 }).toString; ({ p: $ })[@]; $.call($, $);
    $.apply($, [$]); box.m.call(box, $); box.m.call(undefined, $); box.m.apply(null, [$, $]); typeof Math.abs;
    hasOwnProperty.call($, "p"); toString.call($); Object.prototype.hasOwnProperty.call($, @); JSON.stringify($);
    Number.MAX_VALUE; decodeURIComponent(@); new Set($).size; Object.freeze($); Array.from($); Object.assign({}, $)`,
  unsafe_proto: `Array.prototype.slice.call($); Object.prototype.toString.call($); String.prototype.trim.call($);
    Function.prototype.call.call(log, $, $); Number.prototype.toFixed.call(#); RegExp.prototype.test.call(/a/, $);
    Array.prototype.length; Array.prototype.concat($); String.prototype.valueOf(); Object.prototype.constructor`,
  unsafe_regexp: `/a/g.test(@); /a/.source; /a/ + @; ((x) => [x.test("a"), x.test("b")])(/a/); @.replace(/a/g, @)`,
  unsafe_symbols: `typeof Symbol(@); Symbol($) === Symbol($); Symbol.for(@).description; Symbol(log(1))`,
  unsafe_Function: `Function("first", "return first + 1")($); new Function("first, second", "return [second]")($, $);
    Function("return this")(); Function("first", "return arguments.length").length; Function()()`,
  unsafe_undefined: `((undefined) => [undefined, void 0])(); (function (x, undefined) { return x === void 0; })($)`,
  unsafe_arrows: `(function () { return $; })(); typeof new (function () {})(); (function () { return this; }).call($);
    (function () { return arguments[0]; })($); (function () { return new.target; })();
    (() => { function Empty() {} return new Empty(); })(); (() => { function Base() {} return class extends Base {}; })()`,
  unsafe_methods: `({ m: function () { return this.p; }, p: $ }).m(); ({ m: () => $ }).m();
    ({ m: function own() { return typeof own; } }).m(); ({ m: function* () { yield $; } }).m().next()`,
};

/**
 * @param {Writer} w
 * @param {string} form
 * @param {string} held Stands for the first value.
 */
function fill(w, form, held) {
  let values = 0;
  const value = () => (values++ === 0 ? held : w.chance(50) ? literal(w) : w.atom());
  const number = () => w.pick(["0", "1", "2", "(-1)", "1.5", "(-0)", "NaN", "16"]);
  return form.replace(/[$#@]/g, (mark) => `(${mark === "$" ? value() : mark === "#" ? number() : string(w)})`);
}

/** @param {Writer} w */
function unsafeScene(w) {
  const option = w.chance(65) ? "unsafe" : w.pick(Object.keys(FORMS));
  w.wish(100, { compress: { [option]: true } });
  w.wish(30, { compress: { unsafe: true } });
  w.wish(10, { compress: { builtins_pure: true, builtins_ecma: w.pick([5, 2015, 2020]) } });
  w.wish(option === "unsafe" ? 30 : 80, { ecma: w.pick([2015, 2020]) });
  const form = w.pick(FORMS[option].split(/;\s+(?![^{]*\})/));
  const value = w.chance(40) ? w.pick(OBJECTS) : w.chance(60) ? literal(w) : `input(${w.below(10)})`;
  /** @param {string} held */
  const use = (held) => caught(w, () => `${w.chance(85) ? "log" : ""}(${fill(w, form, held)});`);
  return w.chance(50) ? use(value) : hold(w, value, use);
}

module.exports = { unsafeScene };
