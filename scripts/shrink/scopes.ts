import { analyze, type Scope } from "eslint-scope";
import type * as ES from "estree";
import { parseSync } from "vite";

/** All scopes of a module, outermost first. Throws if it is not valid JavaScript. */
export function scopesOf(code: string): Scope[] {
  const options = { range: true, preserveParens: false, showSemanticErrors: true };
  const { program, errors } = parseSync("bundle.mjs", code, options);
  if (errors[0]) throw new SyntaxError(`The bundle is broken: ${errors[0].message}`);
  return analyze(program as ES.Program, { ecmaVersion: 2022, sourceType: "module" }).scopes;
}
