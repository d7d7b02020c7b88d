// Cuts real queries at token boundaries, and compares local completion with what came next.

import { builtIns } from "../../grammar/built-ins.js";
import { isWord } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import { cursorAt } from "../../worker/features/completion/cursor.js";
import { localSuggestions } from "../../worker/features/completion/local.js";
import type { Suggestion } from "../../worker/features/completion/suggestion.js";
import { diagnose } from "../../worker/features/diagnostics/index.js";
import { CompletionItemKind, DiagnosticSeverity } from "vscode-languageserver-types";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { END, type ParserState } from "../../worker/syntax/parser-state.js";
import { nextToken, type PlacedToken } from "../../worker/syntax/token-stream.js";

export interface Replay {
  /** The cuts that were tried. */
  positions: number;
  /** Those before a keyword, or before a variable that the text has already used. */
  expected: number;
  /** Those of them at which that token was offered. */
  offered: number;
  /** Keywords that were offered where no text can go on with them. */
  illegal: number;
  thrown: number;
  examples: string[];
}

const MOST_POSITIONS = 20_000;
const MOST_EXAMPLES = 20;

const settings = readSettings();
const surroundings = { settings, backend: undefined, backends: [], labelOf: () => undefined };

function tokensOf(text: string): PlacedToken[] {
  const tokens: PlacedToken[] = [];
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to)) {
    tokens.push(token);
  }
  return tokens;
}

function suggestionsAfter(text: string): Suggestion[] {
  const cursor = cursorAt(new SparqlDocument(text), text.length);
  return cursor ? localSuggestions(cursor, surroundings) : [];
}

/** What may follow a keyword, written out so that the judge shares nothing with completion. */
const TAILS = [
  ...["", "(1)", "(?v)", "()", "(1, 1)", "(1, 1, 1)", "{}", "?fresh", "<urn:g>", "1", "<urn:g> {}"],
  ...["(1 AS ?fresh)", "?fresh {}", "* {}", "{} WHERE {}", "WHERE {}", "GRAPH <urn:g>", "= ''"],
  ...[
    "p: <urn:p>",
    "'1.2'",
    "<urn:g> TO <urn:h>",
    "TO <urn:h>",
    "<urn:g> DELETE {} WHERE {}",
    "<urn:g> WHERE {}",
  ],
];
const ENDINGS = ["", "{}", "ASK {}", "WHERE {}"];

/** Errors of the query as a whole, which a cut causes or which are mended elsewhere in the text. */
const UNRELATED = [
  "undeclared-prefix",
  "ungrouped-select-var",
  "groupby-star-selection",
  "values-row-length",
];

const errorsIn = (text: string): number =>
  diagnose(new SparqlDocument(text), { backend: undefined, severities: {} }).filter(
    ({ severity, code }) =>
      severity === DiagnosticSeverity.Error && !UNRELATED.includes(String(code)),
  ).length;

const closerOf = new Map([
  [T.LParen, ")"],
  [T.LCurly, "}"],
  [T.LBracket, "]"],
  [T.LReified, ">>"],
  [T.LTripleTerm, ")>>"],
  [T.LAnnotation, "|}"],
]);
const clauseKeywords = [T.SELECT, T.GROUP, T.HAVING, T.ORDER, T.LIMIT, T.OFFSET, T.VALUES];

interface Level {
  closer: string;
  /** The token before the bracket, and the last clause that began inside it. */
  owner: string;
  clause: number;
  commas: number;
}

/** The brackets that are open after these tokens, outermost first. */
function openLevels(text: string, tokens: PlacedToken[]): Level[] {
  const levels: Level[] = [{ closer: "", owner: "", clause: 0, commas: 0 }];
  tokens.forEach(({ term, from, to }, index) => {
    const level = levels.at(-1)!;
    const closer = closerOf.get(term);
    const before = tokens[index - 1];
    const owner = before && isWord(before.term) ? text.slice(before.from, before.to) : "";
    if (term === T.LCurly && level.clause === T.SELECT) level.clause = T.WHERE;
    if (closer) levels.push({ closer, owner: owner.toUpperCase(), clause: 0, commas: 0 });
    else if (text.slice(from, to) === level.closer) levels.pop();
    else if (clauseKeywords.includes(term)) level.clause = term;
    else if (term === T.Comma && level.closer === ")") level.commas++;
  });
  return levels;
}

/** The ways to close a bracket: a call may need more arguments, a projection its name. */
function closings({ closer, owner, commas }: Level, outer: Level | undefined): string[] {
  if (closer === "") return ENDINGS;
  if (closer !== ")") return [closer, `{} ${closer}`];
  const missing = (builtIns.get(owner)?.leastArguments ?? 0) - commas - 1;
  if (missing > 0) return [`${", 1".repeat(missing)})`];
  return outer?.clause === T.SELECT || owner === "BIND" ? ["AS ?name )", ")"] : [")"];
}

/** A text that is being finished. The parser's state only spares `diagnose` the hopeless tries. */
interface Draft {
  text: string;
  state: ParserState | null;
}

const extend = ({ text, state }: Draft, more: string): Draft => ({
  text: `${text} ${more}`,
  state: tokensOf(more).reduce((at, { term }) => at?.after(term) ?? null, state),
});

/** Whether closing the open brackets, innermost first, makes a text without errors. */
function canFinish(draft: Draft, levels: Level[]): boolean {
  const level = levels.at(-1);
  if (!draft.state) return false;
  if (!level) return draft.state.accepts(END) && errorsIn(draft.text) === 0;
  const outer = levels.slice(0, -1);
  // A triple may still lack its predicate and its object.
  const drafts = closings(level, outer.at(-1))
    .flatMap((closing) => ["", "1 ", "<urn:p> 1 "].map((rest) => rest + closing))
    .map((closing) => extend(draft, closing.replace("?name", `?name${outer.length}`)))
    .filter(({ state }) => state);
  return drafts.slice(0, outer.length > 0 ? 1 : undefined).some((next) => canFinish(next, outer));
}

/** Judges each keyword once for each shape of text before it. */
class Judge {
  private readonly verdicts = new Map<string, boolean>();

  illegalAmong(labels: string[], text: string, tokens: PlacedToken[]): string[] {
    const levels = openLevels(text, tokens);
    const shape = JSON.stringify([
      levels.filter(({ closer }, depth) => closer !== "}" || depth === levels.length - 1),
      levels.findLast(({ closer }) => closer === "}")?.owner,
      tokens.slice(-2).map(({ term }) => term),
    ]);
    // The prologue changes nothing but the time that judging takes.
    const firstClause = tokens.find(({ term }) => isWord(term) && term !== T.PREFIX);
    const body = text.slice(firstClause?.from ?? 0);
    let draft: Draft | undefined;
    return labels.filter((label) => {
      const key = label + shape;
      if (!this.verdicts.has(key)) {
        draft ??= { text: body, state: new SparqlDocument(body).stateAt(body.length) };
        const start = extend(draft, label);
        this.verdicts.set(
          key,
          TAILS.some((tail) => canFinish(extend(start, tail), levels)),
        );
      }
      return !this.verdicts.get(key);
    });
  }
}

/** One function stands for all built-ins at each cut: the grammar has one token for them. */
function labelsToJudge(suggestions: Suggestion[], turn: number): string[] {
  const functions = suggestions.filter(({ kind }) => kind === CompletionItemKind.Function);
  const isBuiltIn = ({ label }: Suggestion): boolean => nextToken(label, 0).term === T.BuiltInName;
  const plain = functions.filter(isBuiltIn);
  return [
    ...suggestions.filter(({ kind }) => kind === CompletionItemKind.Keyword),
    ...functions.filter((suggestion) => !isBuiltIn(suggestion)),
    ...plain.slice(turn % plain.length).slice(0, 1),
  ].map(({ label }) => label);
}

/** Replays valid queries. Beyond `mostPositions` cuts, it takes evenly spaced ones. */
export function replayCompletion(texts: string[], mostPositions = MOST_POSITIONS): Replay {
  const replay: Replay = {
    positions: 0,
    expected: 0,
    offered: 0,
    illegal: 0,
    thrown: 0,
    examples: [],
  };
  const queries = texts
    .filter((text) => errorsIn(text) === 0)
    .map((text) => ({ text, tokens: tokensOf(text) }));
  const total = queries.reduce((sum, { tokens }) => sum + tokens.length, 0);
  const stride = Math.max(1, Math.ceil(total / mostPositions));
  const judge = new Judge();
  let count = 0;

  for (const { text, tokens } of queries) {
    const used = new Set<string>();
    tokens.forEach(({ term, from, to }, index) => {
      const spelled =
        term === T.Var ? `?${text.slice(from + 1, to)}` : text.slice(from, to).toUpperCase();
      const isExpected = isWord(term) || used.has(spelled);
      if (term === T.Var) used.add(spelled);
      if (count++ % stride !== 0) return;
      // The space keeps the last token from being taken for the start of a longer one.
      const before = `${text.slice(0, from)} `;
      const note = (what: string): void => {
        const example = `${what} after ${JSON.stringify(before.slice(-100))}`;
        if (replay.examples.length < MOST_EXAMPLES) replay.examples.push(example);
      };
      replay.positions++;
      let suggestions: Suggestion[];
      try {
        suggestions = suggestionsAfter(before);
      } catch (error) {
        replay.thrown++;
        return note(String(error));
      }
      const isNext = ({ label }: Suggestion): boolean =>
        term === T.Var ? label === spelled : label.toUpperCase().split(" ")[0] === spelled;
      if (isExpected) {
        replay.expected++;
        if (suggestions.some(isNext)) replay.offered++;
        else note(`${spelled} is not offered`);
      }
      const labels = labelsToJudge(suggestions, replay.positions);
      for (const label of judge.illegalAmong(labels, before, tokens.slice(0, index))) {
        replay.illegal++;
        note(`${label} is illegal`);
      }
    });
  }
  return replay;
}
