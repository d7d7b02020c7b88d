// Keywords and functions that are misspelt, missing or doubled.
import { builtIns } from "../../../grammar/built-ins.js";
import { isWord, keywords, wordTerm } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { fittingKeywords } from "../../syntax/repair.js";
import { editDistance } from "../../syntax/spelling.js";
import { comparisons } from "./operators.js";
import { allOf, COST, type Proposal, type Proposer, TIE_BREAK } from "./proposal.js";
import { places, type Site } from "./site.js";

/** What SQL, XPath and programming languages call the same thing. */
const SYNONYMS = new Map(
  Object.entries({
    LCASE: "LOWER LOWERCASE TOLOWER TOLOWERCASE LOWER_CASE LOWER-CASE",
    UCASE: "UPPER UPPERCASE TOUPPER TOUPPERCASE UPPER_CASE UPPER-CASE",
    STRLEN: "LENGTH LEN CHAR_LENGTH STRLENGTH STRING-LENGTH",
    SUBSTR: "SUBSTRING",
    STRSTARTS: "STARTSWITH STARTS_WITH STARTS-WITH STARTS STRSTARTSWITH",
    STRENDS: "ENDSWITH ENDS_WITH ENDS-WITH ENDS STRENDSWITH",
    STR: "STRING TOSTRING",
    REGEX: "REGEXP REGEXP_LIKE MATCHES",
    REPLACE: "REGEXP_REPLACE",
    COALESCE: "IFNULL NVL",
    CEIL: "CEILING",
    RAND: "RANDOM",
    NOW: "GETDATE",
    LANG: "LANGUAGE",
    BOUND: "ISBOUND",
    IF: "IIF",
    AVG: "AVERAGE MEAN",
    MIN: "MINIMUM",
    MAX: "MAXIMUM",
    SAMPLE: "ANY_VALUE",
    DISTINCT: "UNIQUE",
    DESC: "DESCENDING",
    ASC: "ASCENDING",
    MINUS: "EXCEPT",
    OFFSET: "SKIP",
    ORDER: "SORT",
    UNDEF: "NULL",
    TO: "INTO",
    "NOT IN": "NIN",
    "NOT EXISTS": "NEXISTS NOEXISTS",
    "ORDER BY": "SORTBY SORT_BY",
  }).flatMap(([meant, others]) => others.split(" ").map((other) => [other, meant] as const)),
);

const PHRASES = ["GROUP BY", "ORDER BY", "NOT EXISTS", "NOT IN", "INSERT DATA", "DELETE DATA"];

/** The words that could stand at `place`, in upper case. */
function fittingWords(site: Site, place: number): string[] {
  const state = site.stateBefore(place);
  if (!state) return [];
  const words = fittingKeywords(state);
  return [
    ...words,
    ...PHRASES.filter((phrase) => words.includes(phrase.split(" ")[0] ?? "")),
    ...(state.accepts(T.BuiltInName) && site.is(place + 1, T.LParen) ? builtIns.keys() : []),
    ...(state.accepts(T.BooleanLiteral) ? ["TRUE", "FALSE"] : []),
  ];
}

/** The word as the specification spells it. */
const spelled = (word: string): string =>
  builtIns.get(word)?.name ?? (wordTerm(word) === T.BooleanLiteral ? word.toLowerCase() : word);

/** Whether the function takes as many arguments as follow the name at `place`. */
function takesArguments(site: Site, place: number, word: string): boolean {
  const end = site.is(place + 1, T.LParen) ? site.partner(place + 1) : null;
  const isAggregate = keywords.has(word) && site.accepts(place, T.BuiltInName);
  const { leastArguments = 1, mostArguments = 1 } = builtIns.get(word) ?? {};
  if (end === null || !(builtIns.has(word) || isAggregate) || word === "IN") return true;
  let count = 0;
  for (let item: number | null = place + 1; item !== null && item < end - 1; count++)
    item = site.find(item + 1, 1, (other) => site.is(other, T.Comma));
  return leastArguments <= count && count <= mostArguments;
}

function respelling(site: Site, first: number, last: number, word: string, cost: number): Proposal {
  const written = site.slice(first, last);
  const meant = spelled(word);
  const insert = written === written.toLowerCase() ? meant.toLowerCase() : meant;
  const isCall = site.is(last + 1, T.LParen) && site.accepts(first, T.BuiltInName);
  const found = site.quote(first, last);
  const lead = site.is(first, T.UnknownWord)
    ? `Unknown ${isCall ? "function" : "word"}`
    : "Unexpected";
  return {
    title: `Change to ${insert}`,
    message: `${lead} ${found}. Did you mean ${meant}?`,
    edits: [site.replace(first, insert, last)],
    cost: cost + (takesArguments(site, last, word) ? 0 : COST.phrase),
  };
}

const LONGEST_WORD = 24;

/** How many slips of the finger a word of this length is allowed. */
const tolerance = (length: number): number => (length < 5 ? 1 : 2);

/** No text gets one of these unseen: `SELETE WHERE` is as near to SELECT as to DELETE. */
const DESTRUCTIVE = [
  "DELETE",
  "DELETE DATA",
  "DROP",
  "CLEAR",
  "MOVE",
  "COPY",
  "ALL",
  "NAMED",
  "DEFAULT",
];

/** Whether `written` is hardly another word: SIN, RANK and ICONTAINS are. */
function isSlipOfFinger(written: string, word: string, distance: number): boolean {
  const letters = (text: string): string => [...text].sort().join("");
  if (written.length > word.length && written.slice(1) === word) return written[0] === word[0];
  if (word.length > 5) return distance === 1 || word.length > 7;
  const isDoubled = written.replace(/(.)\1/, "$1") === word;
  const isShort = written.length < word.length && word.length > 3;
  return distance === 1 && (isDoubled || isShort || letters(written) === letters(word));
}

/** `SELCT` becomes `SELECT`, and `LOWER` becomes `LCASE`. */
const misspelling: Proposer = (site) =>
  // `OPTION {` and `MIN {` are words of the grammar, and fail only at the brace.
  site.recent(1).flatMap((place): Proposal[] => {
    const written = site.word(place);
    if (!isWord(site.term(place)) || written.length > LONGEST_WORD || written.length < 2) return [];
    const fitting = fittingWords(site, place);
    const synonym = SYNONYMS.get(written);
    if (synonym && fitting.includes(synonym))
      return [respelling(site, place, place, synonym, COST.evident)];
    const isUnknown =
      site.is(place, T.UnknownWord) || (site.is(place, T.OPTION) && site.is(place + 1, T.LCurly));
    return fitting.flatMap((word) => {
      if (word === written || Math.abs(word.length - written.length) > 2) return [];
      // Slips at both ends of a word are rare, and this spares most comparisons.
      if (written.length > 3 && word[0] !== written[0] && word.at(-1) !== written.at(-1)) return [];
      // UNBOUND and DECODE_FOR_URI mean the opposite.
      if (/^(?:NO?|UN|DE)/.test(written) && written.endsWith(word.replace(/^EN/, ""))) return [];
      const distance = editDistance(written, word);
      if (distance > tolerance(Math.max(written.length, word.length - 1))) return [];
      // A short word is near to many, and may as well be a name.
      const isNear =
        written.length > 2 && (distance === 1 || (written.length > 5 && word.startsWith(written)));
      const cost = isUnknown && isNear ? COST.evident : isUnknown ? COST.mark : COST.phrase;
      const isGuess =
        !isUnknown ||
        DESTRUCTIVE.includes(word) ||
        wordTerm(word) === T.BooleanLiteral ||
        !isSlipOfFinger(written, word, distance);
      return [{ ...respelling(site, place, place, word, cost), isGuess }];
    });
  });

/** `OPTIO NAL` becomes `OPTIONAL`, and `GROUP CONCAT` becomes `GROUP_CONCAT`. */
const splitWord: Proposer = (site) =>
  site.recent(1).flatMap((place) => {
    if (!isWord(site.term(place)) || !isWord(site.term(place + 1))) return [];
    const joined = ["", "_"].map((glue) => site.word(place) + glue + site.word(place + 1));
    const word = joined.find((candidate) => wordTerm(candidate) !== undefined);
    if (!word || site.hasComment(place, place + 1)) return [];
    return [respelling(site, place, place + 1, word, COST.evident)];
  });

/** `LCASESTR(?a))` lacks a bracket, and `ASKWEHRE` or `aex:City` a space. */
const fusedWords: Proposer = (site) => {
  const written = site.text(0);
  if (!site.is(0, T.UnknownWord) || written.length > 2 * LONGEST_WORD) return [];
  return places(1, written.length - 1).flatMap((cut) => {
    const [head, tail] = [written.slice(0, cut), written.slice(cut)];
    if (wordTerm(head) === undefined || (wordTerm(tail) === undefined && !/^\d+$/.test(tail)))
      return [];
    return [" ", "("].map((glue) => ({
      title: `Change to ${head}${glue}${tail}`,
      message: `Unknown word ${written}. Did you mean ${head}${glue}${tail}?`,
      edits: [site.replace(0, head + glue + tail)],
      cost: COST.mark,
    }));
  });
};

/** Keywords that people leave out, and whether the place alone tells that it is this one. */
const FORGOTTEN: [keyword: string, isSure: boolean][] = [
  ["AS", true],
  ["BY", true],
  ["PREFIX", true],
  ["EXISTS", false],
  ["FILTER", true],
  ["BIND", true],
  ["VALUES", true],
  ["SELECT", false],
  ["LIMIT", false],
  ["ORDER", false],
  ["GROUP", false],
  ["GRAPH", false],
  ["SERVICE", false],
  ["WHERE", false],
  ["DATA", false],
  ["IN", false],
  ["TO", false],
];

/** Leaves out the places where the keyword would only make sense of a half-typed line. */
function isPlausible(site: Site, keyword: string, place: number): boolean {
  switch (keyword) {
    case "AS":
      return site.is(place + 1, T.RParen);
    case "EXISTS":
      return site.is(place - 1, T.NOT, T.FILTER);
    case "SELECT":
      return site.accepts(place, T.PREFIX) || site.is(place, T.DISTINCT);
    case "FILTER":
      return (
        place < 0 ||
        !site.is(place, T.LParen) ||
        site.find(1, 1, (inner) => site.is(inner, T.BuiltInName, T.Bang, ...comparisons)) !== null
      );
    case "GRAPH":
    case "SERVICE":
      return !site.startsLine(place + 1);
    default:
      return true;
  }
}

/** `(COUNT(*) ?n)` gets its AS, and `(?a > 1)` its FILTER. */
const missingKeyword: Proposer = (site) => {
  // The brackets of `(?a > 1)` could be a list at first, and those of `INSERT { … }` a template.
  const lastPair = site.is(-1, T.RCurly) ? site.partner(-1) : null;
  const opener = site.opener(0);
  const starts = [
    ...site.recent(1),
    lastPair,
    opener,
    opener === null ? null : site.opener(opener),
  ];
  return [...new Set(starts)].flatMap((place) =>
    FORGOTTEN.flatMap(([keyword, isSure], rank): Proposal[] => {
      if (place === null || !site.accepts(place, keywords.get(keyword) ?? 0, site.term(place)))
        return [];
      if (!isPlausible(site, keyword, place)) return [];
      const found = site.quote(place);
      return [
        {
          title: `Insert ${keyword} before ${found}`,
          message:
            keyword === "DATA"
              ? undefined
              : `Expected ${keyword} before ${found}${site.onLine(place)}`,
          edits: [site.before(place, `${site.adjoins(place) ? " " : ""}${keyword} `)],
          cost: isSure ? COST.mark : COST.phrase + rank * TIE_BREAK.rank,
          // `SELECT (?a ?b)` may be a list of two columns.
          isGuess:
            !isSure ||
            (keyword === "AS" && site.is(place - 2, T.LParen) && site.is(place - 1, T.Var)),
        },
      ];
    }),
  );
};

/** `WHERE WHERE`, `?s ?s ?p ?o` */
const doubledWord: Proposer = (site) =>
  site.recent(3).flatMap((place) => {
    const isName = site.is(place, T.Var, T.PNAME_LN, T.IRIREF);
    if (!(isName || isWord(site.term(place))) || site.text(place) !== site.text(place - 1))
      return [];
    if (isName && site.startsLine(place)) return [];
    const found = site.quote(place);
    return [
      {
        title: `Remove the second ${found}`,
        message: `${found} is written twice${site.onLine(place)}`,
        edits: [site.remove(place)],
        cost: COST.mark,
        isGuess: isName,
      },
    ];
  });

/** `A` becomes `a`, the one keyword whose case matters. */
const capitalA: Proposer = (site) =>
  site.text(0) === "A"
    ? [{ title: "Change to a", edits: [site.replace(0, "a")], cost: COST.evident }]
    : [];

export const words = allOf(
  capitalA,
  misspelling,
  splitWord,
  fusedWords,
  missingKeyword,
  doubledWord,
);
