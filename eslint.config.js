import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["crates/cli/src/**"], languageOptions: { globals: globals.browser } },
  { files: ["crates/cli/tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
