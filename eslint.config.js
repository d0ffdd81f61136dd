import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** What each layer may import. The evaluator and the solvers share no code, so they can share no mistake. */
const MAY_IMPORT = {
  suites: [],
  evaluator: ["suites"],
  solvers: ["suites"],
  reports: ["suites", "evaluator"],
  harness: ["suites", "evaluator", "solvers", "reports"],
};

const layerRules = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const others = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !allowed.includes(other));
  const forbidden = `^(\\.\\.\\u002F)+(${[...others, "test", "index\\.js$"].join("|")})(\\u002F|$)`;
  const message = `${layer}/ may import only from: ${[layer, ...allowed].join(", ")}.`;
  return {
    files: [`${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: forbidden, message }] }],
      "no-restricted-syntax": ["error", { selector: `ImportExpression[source.value=/${forbidden}/]`, message }],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", "runs"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // Every kernel takes the same first arguments, whether it needs them or not.
  { files: ["**/assembly/**"], rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  layerRules,
);
