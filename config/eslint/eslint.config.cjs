// ESLint and its presets are installed by the script beside this file, which sets NODE_PATH.
"use strict";
const js = require("@eslint/js");
const globals = require("globals");

// These files are older than this check. The list never grows.
const exempt = [
  "renderers/html/src/main/resources/io/github/unflat/html/calendar.js",
  "renderers/html/src/main/resources/io/github/unflat/html/diagram.js",
  "renderers/html/src/main/resources/io/github/unflat/html/outline.js",
  "renderers/html/src/main/resources/io/github/unflat/html/page.js",
  "renderers/html/src/main/resources/io/github/unflat/html/plot.js",
  "renderers/html/src/main/resources/io/github/unflat/html/table.js",
  "renderers/html/src/main/resources/io/github/unflat/html/viewport.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/address.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/browse.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/build.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/completion.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/controls.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/dom.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/query.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/results.js",
  "workbench/src/main/resources/io/github/unflat/workbench/assets/server.js",
];

module.exports = [
  { ignores: ["**/target/", ...exempt] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-eval": "error", "no-implied-eval": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  // A page joins these into one script, so they share their top-level names.
  { files: ["renderers/html/**/*.js"], languageOptions: { sourceType: "script" } },
  { files: ["**/*.cjs"], languageOptions: { globals: globals.node } },
];
