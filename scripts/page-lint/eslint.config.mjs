import js from "@eslint/js";
import style from "@stylistic/eslint-plugin-js";

export default [
  js.configs.recommended,
  {
    plugins: { style },
    rules: {
      // tsc knows the browser's names, and checks them.
      "no-undef": "off",
      "eqeqeq": "error",
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      // A vertex's name must never be parsed as HTML.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "write"].map((property) => ({ property })),
      ],
      "style/indent": ["error", 2],
      "style/max-len": ["error", 100],
      "style/quotes": ["error", "double"],
      "style/semi": "error",
    },
  },
];
