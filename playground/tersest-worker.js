"use strict";

// @ts-ignore serve.js resolves the name.
const { minify } = require("tersest");
const { serveTasks } = require("./tasks.js");

serveTasks(minify);
