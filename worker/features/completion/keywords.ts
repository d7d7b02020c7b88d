// The keywords and functions that are legal at the cursor: those that the grammar takes there, less
// the places where it is more lenient than the standard.
import type { SyntaxNode } from "@lezer/common";
import { CompletionItemKind } from "vscode-languageserver-types";
import { builtIns } from "../../../grammar/built-ins.js";
import { isAggregate, keywords } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { bareProjection, include, withAsName, withNameAs } from "../../dialects/extensions.js";
import { hasSyntax, syntaxExtensions } from "../../dialects/index.js";
import type { Engine } from "../../protocol.js";
import { enclosing } from "../../syntax/nodes.js";
import { END } from "../../syntax/parser-state.js";
import { nextToken } from "../../syntax/token-stream.js";
import { callAround } from "../documentation/calls.js";
import { parametersOf } from "../documentation/index.js";
import type { Cursor } from "./cursor.js";
import { groupPatterns, metadataPattern, snippetTails, updatePatterns } from "./snippets.js";
import { Rank, rankOfA, type Suggestion, type Surroundings } from "./suggestion.js";

/** The commonest come first. A keyword that never stands alone appears only with its second word. */
const LEADING =
  "SELECT,PREFIX,WHERE,CONSTRUCT,ASK,DESCRIBE,DISTINCT,FILTER,OPTIONAL,BIND,VALUES,LIMIT,ORDER BY," +
  "GROUP BY,DESC,AS,COUNT,NOT EXISTS,NOT IN,FILTER NOT EXISTS,FILTER EXISTS,INSERT DATA," +
  "DELETE DATA,DELETE WHERE,INTERNAL SORT BY";
const NEVER_ALONE = ["ORDER", "GROUP", "NOT", "INTERNAL"];

const phrases = [...new Set([...LEADING.split(","), ...keywords.keys()])]
  .filter((label) => !NEVER_ALONE.includes(label))
  .map((label) => ({ label, terms: label.split(" ").map((word) => keywords.get(word) ?? END) }));

const extensionsByKeyword = new Map(
  syntaxExtensions.flatMap((extension) =>
    Object.keys({ ...extension.keywords, ...extension.functions }).map((word) => [
      keywords.get(word),
      extension,
    ]),
  ),
);

function allowsAggregate(node: SyntaxNode): boolean {
  const clauses = [T.SelectClause, T.HavingClause, T.OrderClause];
  const nearest = enclosing(node, T.Aggregate, T.GroupGraphPattern, ...clauses);
  return clauses.includes(nearest?.type.id ?? END);
}

/** Whether the cursor is where a call takes no expression: in `BOUND( )`, or past the last argument. */
function isBarredByCall({ probe, supplied }: Cursor): boolean {
  const call = callAround(probe, supplied.from + 1);
  const most = builtIns.get(call?.name ?? "")?.mostArguments ?? Infinity;
  return call !== null && (call.name === "BOUND" || call.argument >= most);
}

function legalityAt(cursor: Cursor, engine: Engine | null): (term: number) => boolean {
  const { state } = cursor.typed;
  const takesCalls = cursor.slot !== "projection" || hasSyntax(engine, bareProjection);
  return (term) => {
    const needed = extensionsByKeyword.get(term);
    if (needed && !hasSyntax(engine, needed)) return false;
    if (isAggregate(term) || term === T.AGG) return takesCalls && allowsAggregate(cursor.node);
    switch (term) {
      case T.BuiltInName:
      case T.EXISTS:
      case T.NOT:
        return takesCalls;
      case T.AS:
        if (state.accepts(T.AS, T.Var, T.RParen)) return true;
        return hasSyntax(engine, state.accepts(T.AS, T.Var) ? bareProjection : include);
      case T.WITH:
        if (state.accepts(T.WITH, T.IRIREF)) return true;
        return hasSyntax(engine, state.accepts(T.SELECT) ? withNameAs : withAsName);
      case T.DISTINCT:
        // Of the functions that an IRI names, only aggregates take it.
        return cursor.node.parent?.type.id !== T.ArgList || allowsAggregate(cursor.node);
      default:
        return true;
    }
  };
}

/** Whether the text already has what comes after these tokens, as in `OPT‸ { … }`. */
function isContinued({ document, typed, next }: Cursor, terms: number[]): boolean {
  const isSameLine = document.lines.lineAt(next.from) === document.lines.lineAt(typed.to);
  const isNear = next.term !== END && (isSameLine || next.term === T.LCurly);
  return isNear && typed.state.accepts(...terms, next.term);
}

function callSuggestion(
  cursor: Cursor,
  name: string,
  term: number,
  rank: Suggestion["rank"],
): Suggestion {
  const parameters = parametersOf(name).join(", ");
  const hasBrackets = cursor.next.term === T.LParen && isContinued(cursor, [term]);
  return {
    label: name,
    kind: CompletionItemKind.Function,
    rank,
    detail: `(${parameters})`,
    topic: name,
    snippet: hasBrackets ? undefined : `${name}(${parameters ? "$0" : ""})`,
  };
}

function keywordSuggestion(cursor: Cursor, label: string, terms: number[]): Suggestion {
  const { state } = cursor.typed;
  const suggestion: Suggestion = {
    label,
    kind: CompletionItemKind.Keyword,
    rank: cursor.slot === "predicate" ? Rank.unlikely : Rank.keyword,
    topic: label,
  };
  if (isContinued(cursor, terms)) return suggestion;
  // `CLEAR GRAPH` takes no block.
  const isGraphName = label === "GRAPH" && !state.accepts(T.GRAPH, T.IRIREF, T.LCurly);
  const tail = isGraphName ? undefined : snippetTails[label];
  const isLast = [T.UNDEF, T.DEFAULT, T.ALL].includes(terms[0] ?? END);
  return {
    ...suggestion,
    text: isLast ? label : `${label} `,
    snippet: tail && label + tail,
    reopens: !isLast && !tail?.includes("${"),
  };
}

function patternSuggestions({ typed, slot, document }: Cursor): Suggestion[] {
  const patterns = [
    ...(typed.state.accepts(T.OPTIONAL) ? groupPatterns : []),
    ...(typed.state.accepts(T.LOAD) ? updatePatterns : []),
    ...(nextToken(document.text, 0).from >= typed.from ? [metadataPattern] : []),
  ];
  return patterns
    .filter(({ filterText }) => filterText !== "UNION" || !typed.state.accepts(T.UNION))
    .map((pattern) => ({
      ...pattern,
      text: pattern.snippet.replace(/\$\d/g, ""),
      kind: CompletionItemKind.Snippet,
      rank: slot === "predicate" ? Rank.unlikely : Rank.keyword,
    }));
}

export function keywordSuggestions(cursor: Cursor, { backend }: Surroundings): Suggestion[] {
  if (isBarredByCall(cursor)) return [];
  const { state } = cursor.typed;
  const isLegal = legalityAt(cursor, backend?.engine ?? null);
  const suggestions = phrases
    .filter(({ terms }) => state.accepts(...terms) && isLegal(terms[0] ?? END))
    .map(({ label, terms }) =>
      isAggregate(terms[0] ?? END)
        ? callSuggestion(cursor, label, T.COUNT, Rank.keyword)
        : keywordSuggestion(cursor, label, terms),
    );
  if (state.accepts(T.BuiltInName) && isLegal(T.BuiltInName)) {
    for (const name of builtInNames) {
      suggestions.push(callSuggestion(cursor, name, T.BuiltInName, Rank.function));
    }
  }
  const kind = CompletionItemKind.Keyword;
  if (state.accepts(T.RdfType)) {
    const [text, reopens] = cursor.needsMore ? ["a ", true] : ["a", false];
    suggestions.push({ label: "a", kind, rank: rankOfA(cursor), topic: "a", text, reopens });
  }
  if (state.accepts(T.BooleanLiteral) && !["subject", "projection"].includes(cursor.slot)) {
    for (const label of ["true", "false"]) {
      suggestions.push({ label, kind, rank: Rank.unlikely, topic: label });
    }
  }
  return [...suggestions, ...patternSuggestions(cursor)];
}

const builtInNames = [...builtIns.keys()].sort().map((key) => builtIns.get(key)?.name ?? key);
