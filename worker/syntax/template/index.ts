// A text with placeholders is read as a second document of the same length, in which SPARQL stands
// in their places. The features work on that one, and keep away from the placeholders.
import * as T from "../../../grammar/parser.terms.js";
import { SparqlDocument } from "../document.js";
import { perVersion } from "../fold.js";
import { applyEdits, byPosition, type Edit, firstIndex, type Span } from "../span.js";
import { nextToken } from "../token-stream.js";
import { chooseStandIns } from "./stand-ins.js";
import { findFields, findTags, readBlocks } from "./tags.js";

/** Each list is in text order, and its spans do not overlap. */
export interface Template {
  filled: SparqlDocument;
  placeholders: Span[];
  /** What keeps the text from being SPARQL: the placeholders, less those in strings and comments. */
  offenders: Span[];
  /** Where the template may write names that `filled` does not show. */
  unknown: Span[];
  /** The branches and definitions that `filled` leaves out. */
  hidden: Span[];
  hasSections: boolean;
  hasDoubledBraces: boolean;
  /** From here on, `filled` is no fair picture of what the template writes. */
  lostAt: number;
}

/** Whether the span shares text with one of `spans`, or is an empty one inside it. */
export function intersects(spans: readonly Span[], { from, to }: Span): boolean {
  return (spans[firstIndex(spans, (span) => span.to > from)]?.from ?? Infinity) < to;
}

function merged(spans: readonly Span[]): Span[] {
  const result: { from: number; to: number }[] = [];
  for (const { from, to } of spans.toSorted(byPosition)) {
    const last = result.at(-1);
    if (last && from < last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

const mask = (text: string, spans: readonly Span[], by: (written: string) => string): string =>
  applyEdits(
    text,
    merged(spans).map(({ from, to }) => ({ from, to, insert: by(text.slice(from, to)) })),
  );

/** Letters go on with any name, IRI or string. Two placeholders that differ still do. */
const asLetters = (written: string): string => written.replace(/[^a-z]/gi, "x");

/** Blanks out what writes nothing, except within a term: `wd:{% if a %}Q1{% endif %}`. */
const silence = (text: string, spans: readonly Span[]): string =>
  mask(text, spans, (written) => written.replace(/[^\r\n]/g, "\0"))
    .replace(/<[^\s<>"]*>|(?<=[\w:?@])\0+(?=\w)/g, (term) => term.replaceAll("\0", "x"))
    .replaceAll("\0", " ");

/** Those of `spans` that lie in no string and no comment of `text`. */
function inCode(text: string, spans: readonly Span[]): Span[] {
  let token = nextToken(text, 0);
  return spans.filter(({ from }) => {
    while (token.to <= from) token = nextToken(text, token.to);
    return token.from <= from && token.term !== T.String;
  });
}

function read(document: SparqlDocument, showsLast: boolean): Template | null {
  const { text, faults } = document;
  const isValid = faults.length === 0;
  if (!(isValid ? /\{[{%]/ : /\{[{%#\w]|\$\{/).test(text)) return null;
  // Some authors keep a template valid by putting its blocks in comments.
  const tags = !isValid || /#[ \t]*\{(?:%|\{[#^])/.test(text) ? findTags(text) : [];
  const python = findFields(mask(text, tags, asLetters), faults);
  if (!python && tags.length === 0) return null;

  const { fields = [], doubled = [] } = python ?? {};
  const placeholders = [...tags, ...fields].sort(byPosition);
  const single = mask(text, doubled, (pair) => `${pair[0]} `);
  const lettered = mask(single, placeholders, asLetters);
  const blocks = readBlocks(text, tags, showsLast);
  const silent = merged([...blocks.silent, ...blocks.hidden]);
  const masked = silence(lettered, silent);
  const isHole = (word: Span): boolean => intersects(placeholders, word);
  const { edits, lostAt } = chooseStandIns(masked, isHole, blocks.sections);
  const filled = new SparqlDocument(applyEdits(masked, edits), document.uri, document.version);

  let offenders = isValid ? [] : inCode(lettered, placeholders);
  if (offenders.length === 0 && !isValid) {
    // Quotes in `"{{ a | join(" ") }}"` and braces in `VALUES ?a {{ "{b}" }}` are to blame, or none.
    const helps = filled.faults.length < faults.length;
    if (!helps && doubled.length === 0) return null;
    const quoting = tags.filter((tag) => /["'\\\n]/.test(document.slice(tag)));
    if (helps)
      offenders = [quoting, fields, doubled.slice(0, 1)].find(({ length }) => length) ?? [];
  }
  // `?x{{ i }}` may be any variable and `{{ p }}:x` use any prefix, but `wd:{{ q }}` is just an IRI.
  const inNames = placeholders.filter(({ from }) => {
    const name = filled.tree.resolve(from, 1);
    const prefixEnd = name.from + filled.slice(name).indexOf(":");
    return name.type.id === T.Var || (name.name.startsWith("PNAME") && from < prefixEnd);
  });
  const mayHoldNames = ({ insert }: Edit): boolean => !/^[1"]/.test(insert);
  const leftOut = edits.filter((edit) => intersects(silent, edit));
  return {
    filled,
    placeholders,
    offenders,
    unknown: merged([...edits.filter(mayHoldNames), ...inNames, ...blocks.hidden]),
    hidden: merged([...blocks.hidden, ...leftOut]),
    hasSections: blocks.sections.length > 0,
    hasDoubledBraces: doubled.length > 0,
    lostAt,
  };
}

/** Null for a text without placeholders, and for valid SPARQL unless it is plainly a template. */
export const templateOf = perVersion((document) => read(document, false));

/** The same with the last branch of each block in place of the first. */
export const withLastBranches = perVersion((document) => read(document, true));

/** Whether an edit of `filled` can be made to the template as it is. */
export function isHarmless({ filled, placeholders, hidden }: Template, edit: Edit): boolean {
  // A new brace may have to be doubled, or may join another to open a tag.
  const movesBrace = /[{}]/.test(edit.insert + filled.slice(edit));
  return !movesBrace && !intersects(placeholders, edit) && !intersects(hidden, edit);
}
