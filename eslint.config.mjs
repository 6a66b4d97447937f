import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["docs/", "*.Rcheck/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 80],
      "no-eval": "error",
      "prefer-const": "error",
    },
  },
  {
    // Self-contained pages inline these, so they cannot be modules.
    files: ["inst/htmlwidgets/**/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
  },
  {
    files: ["inst/htmlwidgets/simplex_widget.js"],
    languageOptions: {
      globals: { HTMLWidgets: "readonly", simplexproj: "readonly" },
    },
  },
  {
    files: ["tools/js/*.js"],
    languageOptions: {
      sourceType: "commonjs",
      globals: { ...globals.node, ...globals.browser, HTMLWidgets: "readonly" },
    },
  },
];
