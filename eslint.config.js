import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["templates/assets/vendor/", "public/"] },
  js.configs.recommended,
  {
    files: ["templates/assets/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, echarts: "readonly" } },
    rules: { eqeqeq: "error", "prefer-const": "error", "no-implicit-globals": "error" },
  },
];
