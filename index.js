"use strict";

// Node follows this line to find the names for `import`.
module.exports = require("./lib/api.js");
