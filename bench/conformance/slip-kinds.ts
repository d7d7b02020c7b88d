// The slips that people make, each as the edits that put it into a valid query.
import type { SyntaxNode } from "@lezer/common";
import { isKeyword } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import { replacing } from "../../worker/edits/text-edits.js";
import type { SparqlDocument } from "../../worker/syntax/document.js";
import type { Edit } from "../../worker/syntax/span.js";

export interface Spot {
  document: SparqlDocument;
  token: SyntaxNode;
  text: string;
  /** A whole number below `limit`. */
  draw: (limit: number) => number;
}

/** Null if the slip cannot happen at this token. */
export type SlipKind = (spot: Spot) => Edit[] | null;

const at =
  (test: (spot: Spot) => boolean, change: (spot: Spot) => string): SlipKind =>
  (spot) =>
    test(spot) ? [replacing(spot.token, change(spot))] : null;

const is =
  (term: number, parent?: number) =>
  ({ token }: Spot): boolean =>
    token.type.id === term && (parent === undefined || token.parent?.type.id === parent);

const replaced = (term: number, insert: string): SlipKind => at(is(term), () => insert);

/** A line that held only this token goes too, so that no gap tells where it stood. */
const dropped =
  (term: number): SlipKind =>
  ({ token, text, document: { lines, text: all } }) => {
    if (token.type.id !== term) return null;
    const line = lines.lineAt(token.from);
    const whole = { from: lines.start(line), to: lines.start(line + 1) };
    return [replacing(all.slice(whole.from, whole.to).trim() === text ? whole : token, "")];
  };

function mistyped({ text, draw }: Spot): string {
  const index = draw(text.length - 1);
  const [head, letter, next] = [text.slice(0, index), text.charAt(index), text.charAt(index + 1)];
  const tail = text.slice(index + 2);
  const wrong = "ERTIOASDN".charAt(draw(9));
  const middles = [next + letter, letter, letter + letter + next, letter + wrong];
  return head + middles[draw(middles.length)] + tail;
}

const isQuoted = (spot: Spot): boolean => is(T.String)(spot) && !/^("""|''')/.test(spot.text);

const SQL_FUNCTIONS = new Map([
  ["LCASE", "LOWER"],
  ["UCASE", "UPPER"],
  ["STRLEN", "LENGTH"],
  ["SUBSTR", "SUBSTRING"],
]);

const swapsWithNext =
  (term: number): SlipKind =>
  ({ token, document }) => {
    const clause = token.type.id === term ? token.parent : null;
    const next = clause?.nextSibling;
    if (!clause || !next || next.type.isSkipped) return null;
    return [replacing(clause, document.slice(next)), replacing(next, document.slice(clause))];
  };

export const slipKinds: Record<string, SlipKind> = {
  "misspelt keyword": at(
    ({ token, text }) => isKeyword(token.type.id) && text.length > 2,
    mistyped,
  ),
  "misspelt function": at((spot) => is(T.BuiltInName)(spot) && spot.text.length > 2, mistyped),
  "missing .": dropped(T.Dot),
  "missing ;": dropped(T.Semicolon),
  "missing ,": at(is(T.Comma), () => " "),
  ". for ;": replaced(T.Semicolon, "."),
  "; for .": replaced(T.Dot, ";"),
  ", for ;": replaced(T.Semicolon, ","),
  "doubled .": replaced(T.Dot, ". ."),
  "missing {": dropped(T.LCurly),
  "missing }": dropped(T.RCurly),
  "extra }": replaced(T.RCurly, "}}"),
  "missing (": at(is(T.LParen), () => " "),
  "missing )": dropped(T.RParen),
  "extra )": replaced(T.RParen, "))"),
  "missing ]": dropped(T.RBracket),
  "missing closing quote": at(isQuoted, ({ text }) => text.slice(0, -1)),
  "missing opening quote": at(isQuoted, ({ text }) => text.slice(1)),
  "missing > of an IRI": at(is(T.IRIREF), ({ text }) => text.slice(0, -1)),
  "IRI without brackets": at(is(T.IRIREF), ({ text }) => text.slice(1, -1)),
  "missing ?": at(is(T.Var), ({ text }) => text.slice(1)),
  "missing : in a name": at(is(T.PNAME_LN), ({ text }) => text.replace(":", "")),
  "missing AS": dropped(T.AS),
  "missing BY": dropped(T.BY),
  "comma in SELECT": at(
    (spot) => is(T.Var, T.SelectClause)(spot) && spot.token.nextSibling !== null,
    ({ text }) => `${text},`,
  ),
  "alias without brackets": (spot) => {
    const close = is(T.LParen, T.Projection)(spot) ? spot.token.parent?.lastChild : null;
    return close ? [replacing(spot.token, " "), replacing(close, " ")] : null;
  },
  "dot after PREFIX": at(is(T.IRIREF, T.PrefixDecl), ({ text }) => `${text} .`),
  "typographic quotes": at(isQuoted, ({ text }) =>
    text.startsWith('"') ? `“${text.slice(1, -1)}”` : `‘${text.slice(1, -1)}’`,
  ),
  "no-break space": ({ token: { to }, document }) =>
    document.text[to] === " " ? [{ from: to, to: to + 1, insert: "\u00a0" }] : null,
  "AND or OR": (spot) => replaced(T.And, " AND ")(spot) ?? replaced(T.Or, " OR ")(spot),
  "== or <>": (spot) =>
    at(is(T.Equals, T.RelationalExpression), () => "==")(spot) ?? replaced(T.NotEquals, "<>")(spot),
  "SQL function": at(
    (spot) => is(T.BuiltInName)(spot) && SQL_FUNCTIONS.has(spot.text.toUpperCase()),
    ({ text }) => SQL_FUNCTIONS.get(text.toUpperCase()) ?? text,
  ),
  "DESC after the key": (spot) => {
    const key = is(T.DESC)(spot) ? spot.token.nextSibling?.getChild(T.Var) : null;
    const condition = spot.token.parent;
    const isPlain =
      key && condition && key.to + 1 === condition.to && key.from === spot.token.to + 1;
    return isPlain ? [replacing(condition, `${spot.document.slice(key)} ${spot.text}`)] : null;
  },
  "clauses out of order": (spot) => swapsWithNext(T.ORDER)(spot) ?? swapsWithNext(T.GROUP)(spot),
};
