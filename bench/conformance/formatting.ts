// Checks the formatter against expected output, and for what it must never do to a valid query.
import * as T from "../../grammar/parser.terms.js";
import { isKeyword } from "../../grammar/keywords.js";
import { format, type FormatOptions } from "../../worker/core.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { eachToken } from "../../worker/syntax/nodes.js";

export interface FormatCase {
  input: string;
  expected: string;
  settings: object;
}

const SETTINGS: FormatOptions[] = [
  {},
  {
    alignPredicates: false,
    alignPrefixes: true,
    separatePrologue: true,
    capitalizeKeywords: false,
    insertSpaces: false,
    whereNewLine: true,
    filterSameLine: false,
    lineLength: 40,
    keepEmptyLines: true,
  },
  { compact: 60, tabSize: 4, keepEmptyLines: true },
  { contractTriples: true },
  { contractTriples: true, compact: 100, lineLength: 20, keepEmptyLines: true },
];

function firstDifference(actual: string[], expected: string[]): string | null {
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    if (actual[index] === expected[index]) continue;
    const [got, wanted] = [actual[index], expected[index]].map((item) => JSON.stringify(item));
    return `${index + 1} is ${got}, not ${wanted}`;
  }
  return null;
}

/** Null if the input is formatted as expected, else why not. */
export function checkFormatCase({ input, expected, settings }: FormatCase): string | null {
  const difference = firstDifference(format(input, settings).split("\n"), expected.split("\n"));
  return difference && `line ${difference}`;
}

/** Joining triples moves them, drops repeated subjects, and trades `.` for `;`. */
function tokensOf(parsed: SparqlDocument, mayMove: boolean): string[] {
  const tokens: string[] = [];
  const subjects = new Set<number>();
  if (mayMove) {
    parsed.tree.iterate({
      enter({ type, node }) {
        if (type.id !== T.ObjectList || node.parent?.parent?.type.id !== T.TriplesSameSubject)
          return;
        const subject = node.parent.parent.firstChild;
        if (!subject || subject.firstChild) return;
        subjects.add(subject.from);
        // Each property counts with its subject, whether or not that is written again.
        tokens.push(`subject ${parsed.slice(subject).replace(/^\$/, "?")}`);
      },
    });
  }
  eachToken(parsed.tree, (term, from, to) => {
    if (mayMove && (term === T.Dot || term === T.Semicolon || subjects.has(from))) return;
    const text = parsed.text.slice(from, to);
    tokens.push(isKeyword(term) || term === T.BuiltInName ? text.toUpperCase() : text);
  });
  return mayMove ? tokens.sort() : tokens;
}

function damage(before: SparqlDocument, settings: FormatOptions): string | null {
  const after = new SparqlDocument(format(before.text, settings));
  if (after.faults.length > before.faults.length) return "the output has a new syntax error";
  const mayMove = settings.contractTriples ?? false;
  const changed = firstDifference(tokensOf(after, mayMove), tokensOf(before, mayMove));
  if (changed) return `token ${changed}`;
  const again = checkFormatCase({ input: after.text, expected: after.text, settings });
  return again && `after a second run, ${again}`;
}

/**
 * Null if formatting keeps every token and comment in order, adds no error and is stable, under
 * default and other settings; else what went wrong. With `contractTriples` the order may change.
 */
export function checkFormatSafety(text: string): string | null {
  const before = new SparqlDocument(text);
  for (const settings of SETTINGS) {
    const found = damage(before, settings);
    if (found) return `with ${JSON.stringify(settings)}: ${found}`;
  }
  return null;
}
