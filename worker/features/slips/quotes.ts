// Strings that lack a quote, have the wrong ones, or hold a backslash that escapes nothing.
import * as T from "../../../grammar/parser.terms.js";
import { XSD } from "../../analysis/literals.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { insertAt } from "../../edits/text-edits.js";
import { allOf, COST, type Proposal, type Proposer, TIE_BREAK } from "./proposal.js";
import { places, type Site } from "./site.js";

/** Added to the cost of a proposal. */
const DOUBTS = {
  markInText: 0.5,
  emptyString: 0.5,
  /** An opening quote is forgotten less often than a closing one. */
  opening: 0.2,
  perEarlierStart: 0.05,
  startInWord: 0.5,
  escape: 0.6,
  perLaterEnd: 0.1,
  droppedBackslash: 0.5,
};

/** Each opening mark, the straight quote for it, and the marks that may close it. */
const CURLY: [opening: string, straight: string, closing: string][] = [
  ["“„”«»″", '"', '”“»«″"'],
  ["‘‚’´`", "'", "’‘´`'"],
];

/** How many characters of a line, and how many tokens, are searched for a quote's place. */
const LONGEST_STRING = 600;
const MOST_TOKENS = 100;

function restOfLine({ document: { text, lines } }: Site, from: number): string {
  return text.slice(from, Math.min(lines.end(lines.lineAt(from)), from + LONGEST_STRING));
}

const indexesOf = (text: string, test: (character: string, index: number) => boolean): number[] =>
  places(0, text.length).filter((index) => test(text.charAt(index), index));

const escaped = (body: string, quote: string): string =>
  body.replace(/\\.|["']/g, (found) => (found === quote ? `\\${quote}` : found));

/** `“a”` becomes `"a"`. */
const curlyQuotes: Proposer = (site) => {
  const { from, term } = site.offender;
  const kind = term === T.BadToken && CURLY.find(([opening]) => opening.includes(site.text(0)));
  if (!kind) return [];
  const [opening, straight, closing] = kind;
  const rest = restOfLine(site, from);
  // The ’ of ‘it’s’ has a letter after it.
  const ends = indexesOf(
    rest,
    (mark, index) => index > 0 && mark !== "" && closing.includes(mark),
  ).filter((index) => !/[\p{L}\p{N}]/u.test(rest.charAt(index + 1)));
  // It may hold straight quotes, as in “say "hi"”, but never the start of the next string.
  const curly = ends.find((end) => rest[end] !== straight);
  const holdsNoOpening = (end: number): boolean => !rest.slice(1, end).includes(opening.charAt(0));
  const candidates = new Set(
    [curly, ends[0]].filter((end) => end !== undefined).filter(holdsNoOpening),
  );
  return [...candidates].map((end, rank) => ({
    title: "Use straight quotes",
    edits: [
      {
        from,
        to: from + end + 1,
        insert: straight + escaped(rest.slice(1, end), straight) + straight,
      },
    ],
    cost: rank * COST.mark,
    // In SQL, backticks hold a name.
    isGuess: site.text(0) === "`",
  }));
};

function isUnclosed(site: Site, place: number): boolean {
  return site.is(place, T.String) && !isClosed(site.text(place));
}

const isClosed = (string: string): boolean => soleTerm(string.replace(/\\./g, "__")) === T.String;

/** The strings of the offender's line, if the last of them is never closed. */
function unpairedStrings(site: Site): number[] {
  if (!/["']/.test(restOfLine(site, site.offender.from))) return [];
  const sharesLine = (place: number): boolean =>
    site.term(place) !== END && site.line(place) === site.line(0);
  let last = 0;
  while (last < MOST_TOKENS && !isUnclosed(site, last) && sharesLine(last + 1)) last++;
  // The # of an IRI between two strings that have paired up wrongly starts a comment.
  const hidesQuote = /^[^#]*#.*["']/.test(restOfLine(site, site.token(last).to));
  if (!isUnclosed(site, last) && !hidesQuote) return [];
  return places(last, Math.max(site.first, -MOST_TOKENS)).filter(
    (place) => site.is(place, T.String) && sharesLine(place),
  );
}

/** Whether a string may end before this text. Words and numbers are taken to be part of it. */
const mayFollowString = (rest: string, last: string): boolean =>
  /^(?:[),\]]|@[a-zA-Z]|\^\^)/.test(rest) ||
  (last !== " " && /^(?:\s*$|\s*[.;}](?![\p{L}\p{N}])|\s+(?:[^\p{L}\p{N}\s]|AS\b))/iu.test(rest));

function closings(site: Site, place: number): Proposal[] {
  const { from } = site.token(place);
  const rest = restOfLine(site, from);
  const quote = rest.charAt(0);
  const message = `Expected ${quote} to close this string before the end of the line`;
  const body = rest.slice(0, site.text(place).length - Number(!isUnclosed(site, place)));
  const others = quote === '"' ? "'”“»" : '"’‘´`';
  const mismatched = indexesOf(body, (mark, index) => index > 0 && !!mark && others.includes(mark))
    .filter((index) => mayFollowString(rest.slice(index + 1), quote))
    .map((index) => ({
      title: `Close the string with ${quote}`,
      message: `This string opens with ${quote} and closes with ${body.charAt(index)}. Use straight quotes of one kind`,
      edits: [{ from: from + index, to: from + index + 1, insert: quote }],
      // In `"He said “hi” .` and `'5 ft 11" .` the mark belongs to the text.
      cost: /[“‘«'"].|\d$/.test(body.slice(1, index))
        ? COST.mark + DOUBTS.markInText
        : COST.evident,
      isGuess: true,
    }));
  const ends = indexesOf(
    body,
    (_, index) => index > 0 && mayFollowString(rest.slice(index), rest.charAt(index - 1)),
  );
  // The shortest string that leaves SPARQL behind it; but an empty one is rare.
  const lacking = ends.slice(0, MOST_TOKENS).map((index, rank) => ({
    title: `Insert ${quote} after ${rest.slice(Math.max(1, index - 20), index).trim() || quote}`,
    message:
      place < 0 ? message.replace("this string", site.quote(place).slice(0, index)) : message,
    edits: [insertAt(from + index, quote)],
    cost: COST.mark + rank * TIE_BREAK.rank + (index === 1 ? DOUBTS.emptyString : 0),
    isGuess: true,
  }));
  return [...mismatched, ...lacking];
}

/** `en")` becomes `"en")`. */
function openings(site: Site, closing: number): Proposal[] {
  const quote = site.text(closing).charAt(0);
  const starts = places(Math.min(0, closing - 1), Math.max(site.first, -MOST_TOKENS)).filter(
    (place) => site.line(place) === site.line(0) && site.accepts(place, T.String),
  );
  return starts.slice(0, 6).map((place, rank) => ({
    title: `Insert ${quote} before ${site.quote(place)}`,
    message: `Expected ${quote} to open the string before ${site.quote(place)}`,
    edits: [site.before(place, quote)],
    // It does not start in the middle of `http://a` or `en,de`.
    cost:
      COST.mark +
      DOUBTS.opening +
      rank * DOUBTS.perEarlierStart +
      (site.adjoins(place) && !site.is(place - 1, T.LParen, T.Equals, T.Comma)
        ? DOUBTS.startInWord
        : 0),
    isGuess: true,
  }));
}

/** `'it's'` becomes `'it\'s'`. */
const quoteInString: Proposer = (site) => {
  if (!site.is(-1, T.String) || !site.adjoins(0) || !site.is(0, T.UnknownWord, T.RdfType))
    return [];
  const { from } = site.token(-1);
  const rest = restOfLine(site, from);
  const quote = rest.charAt(0);
  const ends = indexesOf(rest, (mark, index) => mark === quote && from + index >= site.offender.to);
  return ends.slice(0, 3).map((end, rank) => ({
    title: `Escape the ${quote} inside the string`,
    message: `The ${quote} before ${site.quote(0)} ends the string. Write \\${quote} to keep it inside`,
    edits: [{ from: from + 1, to: from + end, insert: escaped(rest.slice(1, end), quote) }],
    cost: COST.mark + DOUBTS.escape + rank * DOUBTS.perLaterEnd,
    isGuess: true,
  }));
};

/** A string that goes on in the next lines needs three quotes at each end. */
function longString(site: Site): Proposal[] {
  const { from, to, flaw } = site.offender;
  const quote = site.text(0).charAt(0);
  const end = site.document.text.indexOf(quote, to);
  if (flaw !== "unclosed-string" || end < 0) return [];
  return [
    {
      title: `Use ${quote.repeat(3)} for a string of several lines`,
      message: `Expected ${quote} before the end of the line. A string of several lines takes ${quote.repeat(3)}`,
      edits: [insertAt(from, quote.repeat(2)), insertAt(end, quote.repeat(2))],
      cost: COST.phrase,
      isGuess: true,
    },
  ];
}

const unpairedQuote: Proposer = (site) => {
  const strings = unpairedStrings(site).filter((place) => !/^("""|''')/.test(site.text(place)));
  if (strings.length === 0) return [];
  const following = strings.findLast((place) => place >= 0) ?? 0;
  return [
    ...strings.filter((place) => place <= 0).flatMap((place) => closings(site, place)),
    ...openings(site, following),
    ...longString(site),
  ];
};

/** `'O''Brien'` becomes `'O\'Brien'`. */
const doubledQuote: Proposer = (site) => {
  const quote = site.text(0).charAt(0);
  if (
    !site.is(0, T.String) ||
    !site.adjoins(0) ||
    !site.is(-1, T.String) ||
    !site.text(-1).endsWith(quote)
  )
    return [];
  const { from } = site.offender;
  return [
    {
      title: `Change to \\${quote}`,
      message: `A quote inside a string is written \\${quote}, not doubled`,
      edits: [{ from: from - 1, to: from, insert: "\\" }],
      cost: COST.evident,
      isGuess: true,
    },
  ];
};

const ESCAPE = /\\(?:[tbnrf\\"']|u[\da-fA-F]{4}|U[\da-fA-F]{8})?/g;

/** `"\d+"` becomes `"\\d+"`. */
const badEscape: Proposer = (site) => {
  if (site.offender.flaw !== "bad-escape") return [];
  const string = site.text(0);
  const withEach = (backslash: string): Edit[] => [
    site.replace(
      0,
      string.replace(ESCAPE, (found) => (found === "\\" ? backslash : found)),
    ),
  ];
  const isPattern =
    ["REGEX", "REPLACE"].includes(site.word((site.opener(0) ?? 0) - 1)) && site.is(-1, T.Comma);
  // The \b of a pattern and the \t of C:\temp are escapes that were not meant either.
  const isGuess = !isPattern || /\\[tbnrfuU\\]/.test(string);
  const doubled = {
    title: "Double the backslash",
    edits: withEach("\\\\"),
    cost: COST.evident,
    isGuess,
  };
  const dropped = {
    title: "Remove the backslash",
    edits: withEach(""),
    cost: COST.evident + DOUBTS.droppedBackslash,
  };
  return isPattern ? [doubled] : [doubled, dropped];
};

/** `2020-01-31` as an object becomes a typed literal. */
const bareDate: Proposer = (site) => {
  if (!site.is(-1, T.INTEGER) || !site.adjoins(0)) return [];
  const { from } = site.token(-1);
  const [date, time] = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ?)?/.exec(restOfLine(site, from)) ?? [];
  if (!date) return [];
  const type = time ? "dateTime" : "date";
  const xsd = prefixesOf(site.document).declarations.find(({ namespace }) => namespace === XSD);
  const insert = `"${date}"^^${xsd ? `${xsd.prefix}:${type}` : `<${XSD}${type}>`}`;
  return [
    {
      title: `Write it as an xsd:${type}`,
      message: `A date is a string with a datatype: "${date}"^^xsd:${type}`,
      edits: [{ from, to: from + date.length, insert }],
      cost: COST.evident,
      isGuess: true,
    },
  ];
};

export const quotes = allOf(
  curlyQuotes,
  unpairedQuote,
  quoteInString,
  doubledQuote,
  badEscape,
  bareDate,
);
