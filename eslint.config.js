import js from "@eslint/js";

export default [
  { ignores: ["templates/assets/vendor/", "public/"] },
  js.configs.recommended,
  {
    // The scripts share one scope, so it is left to the TypeScript checker to find names that are not defined.
    files: ["templates/**/*.js", "cmd/internal/preview/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { eqeqeq: "error", "prefer-const": "error", "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
];
