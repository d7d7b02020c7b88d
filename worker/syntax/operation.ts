import * as T from "../../grammar/parser.terms.js";
import { END } from "./parser-state.js";
import { nextToken } from "./token-stream.js";

export type OperationForm = "select" | "ask" | "construct" | "describe" | "update";

const updateKeywords = [
  T.LOAD,
  T.CLEAR,
  T.DROP,
  T.CREATE,
  T.ADD,
  T.MOVE,
  T.COPY,
  T.INSERT,
  T.DELETE,
];

const formByKeyword = new Map<number, OperationForm>([
  [T.SELECT, "select"],
  [T.ASK, "ask"],
  [T.CONSTRUCT, "construct"],
  [T.DESCRIBE, "describe"],
  ...updateKeywords.map((keyword) => [keyword, "update"] as const),
]);

/** What the first deciding keyword makes of the text. Needs no tree, so no limit applies. */
export function operationForm(text: string): OperationForm | null {
  // A named subquery may come first: `WITH %a AS { SELECT … } CONSTRUCT …`.
  let nested: OperationForm | null = null;
  let depth = 0;
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to)) {
    const form = formByKeyword.get(token.term);
    if (form && depth <= 0) return form;
    nested ??= form ?? null;
    if (token.term === T.LCurly) depth++;
    if (token.term === T.RCurly) depth--;
  }
  return nested;
}

/** Whether the first braces behind CONSTRUCT hold others, as in `CONSTRUCT { GRAPH ?g { … } }`. */
export function hasQuadTemplate(text: string): boolean {
  let isBehindKeyword = false;
  let depth = 0;
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to)) {
    if (!isBehindKeyword) isBehindKeyword = token.term === T.CONSTRUCT;
    else if (token.term === T.RCurly) return false;
    else if (token.term === T.LCurly && ++depth > 1) return true;
  }
  return false;
}
