// Puts one slip into each of many real queries, and sees what the author would be told and offered.
import type { SyntaxNode } from "@lezer/common";
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { isToken, isWord } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import { certainFixes } from "../../worker/features/actions/fix-all.js";
import { codeActions } from "../../worker/features/actions/index.js";
import { diagnose } from "../../worker/features/diagnostics/index.js";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { applyEdits } from "../../worker/syntax/span.js";
import { type Case, textOf } from "./cases.js";
import { drawing } from "./random.js";
import { slipKinds } from "./slip-kinds.js";
import { tableLine } from "./table.js";

export interface SlipResult {
  id: string;
  kind: string;
  original: string;
  slipped: string;
  /** The text after the first quick fix; null if there is none. */
  fixed: string | null;
  errors: number;
  isRestored: boolean;
  /** Whether `check --fix` would make that fix. */
  isCertain: boolean;
  /** The code of a diagnostic beside the Error that the author's query does not have. */
  followUp: string | null;
}

const options = { backend: undefined, severities: {} };
const isError = ({ severity }: Diagnostic): boolean => severity === DiagnosticSeverity.Error;

function tokensOf({ tree }: SparqlDocument): SyntaxNode[] {
  const tokens: SyntaxNode[] = [];
  tree.iterate({ enter: ({ type, node }) => void (isToken(type.id) && tokens.push(node)) });
  return tokens;
}

/** The tokens and comments, apart from the case of keywords and the dots that are optional. */
function essenceOf(text: string): string | null {
  const document = new SparqlDocument(text);
  if (document.faults.length > 0) return null;
  const isOptional = (dot: SyntaxNode): boolean =>
    dot.parent?.type.id !== T.TriplesBlock || dot.to === dot.parent.to;
  const spell = (token: SyntaxNode): string =>
    isWord(token.type.id) ? document.slice(token).toUpperCase() : document.slice(token).trimEnd();
  const tokens = tokensOf(document).filter(
    (token) => token.type.id !== T.Dot || !isOptional(token),
  );
  const isComment = ({ type }: SyntaxNode): boolean => type.id === T.Comment;
  return [...tokens.filter((token) => !isComment(token)), ...tokens.filter(isComment)]
    .map(spell)
    .join("\n");
}

function firstFix(document: SparqlDocument, error: Diagnostic): string | null {
  const [action] = codeActions(document, {
    selection: document.lines.span(error.range),
    backend: undefined,
    settings: readSettings(),
    only: ["quickfix"],
  });
  const edits = action?.edit?.changes?.[document.uri]?.map((edit) => document.lines.edit(edit));
  return edits ? applyEdits(document.text, edits) : null;
}

/** Null if the slip leaves a valid query, as when the last `.` of a group is dropped. */
function judge(kind: string, source: SparqlDocument, slipped: string): SlipResult | null {
  const document = new SparqlDocument(slipped, "corpus");
  const diagnostics = diagnose(document, options);
  const errors = diagnostics.filter(isError);
  const [error] = errors;
  if (!error && document.faults.length === 0) return null;
  const wanted = essenceOf(source.text);
  const fixed = error ? firstFix(document, error) : null;
  const certain = certainFixes(document, options);
  const known = diagnose(source, options).map(({ code }) => code);
  const followUp = diagnostics.find((one) => {
    const index = known.indexOf(one.code);
    if (index >= 0) known.splice(index, 1);
    return index < 0 && !isError(one);
  });
  return {
    id: source.uri,
    kind,
    original: source.text,
    slipped,
    fixed,
    errors: errors.length,
    isRestored: fixed !== null && essenceOf(fixed) === wanted,
    isCertain: certain.length > 0,
    followUp: followUp ? String(followUp.code) : null,
  };
}

/** The kinds take turns. Each takes the next unused query in which it can happen, at a random place. */
export function seedSlips(cases: Case[], count: number, seed: number): SlipResult[] {
  const draw = drawing(seed);
  const unused = cases
    .map((one) => ({ order: draw(2 ** 30), document: new SparqlDocument(textOf(one), one.id) }))
    .sort((a, b) => a.order - b.order)
    .map(({ document }) => document)
    .filter((document) => !diagnose(document, options).some(isError));
  const used = new Set<SparqlDocument>();
  const turns = Object.entries(slipKinds).map(([kind, slip]) => ({ kind, slip, next: 0 }));
  const results: SlipResult[] = [];

  function take(turn: (typeof turns)[number]): SlipResult | null {
    for (let document; (document = unused[turn.next++]);) {
      if (used.has(document)) continue;
      const source = document;
      const choices = tokensOf(source)
        .map((token) => turn.slip({ document: source, token, text: source.slice(token), draw }))
        .filter((edits) => edits !== null);
      const edits = choices[draw(choices.length)];
      const result = edits && judge(turn.kind, source, applyEdits(source.text, edits));
      if (!result) continue;
      used.add(source);
      return result;
    }
    return null;
  }

  while (results.length < count && turns.some(({ next }) => next < unused.length)) {
    for (const turn of turns) {
      const result = results.length < count && take(turn);
      if (result) results.push(result);
    }
  }
  return results;
}

/** A line for each kind: its cases, and the shares with one Error, restored, and fixed unseen. */
export function sharesByKind(results: SlipResult[]): string[] {
  const line = tableLine(28);
  const rows = [...Object.keys(slipKinds), "all"].map((kind) => {
    const own = results.filter((result) => kind === "all" || result.kind === kind);
    const share = (test: (result: SlipResult) => boolean): string =>
      own.length > 0 ? `${Math.floor((100 * own.filter(test).length) / own.length)}%` : "-";
    return line(
      kind,
      own.length,
      share(({ errors }) => errors === 1),
      share(({ isRestored }) => isRestored),
      share(({ isCertain }) => isCertain),
    );
  });
  return [line("Slip", "Cases", "One Error", "Restored", "Certain"), ...rows];
}
