// A round bracket that is missing or too many. Many places would parse, so the calls decide.
import { builtIns } from "../../../grammar/built-ins.js";
import { isAggregate, isKeyword, isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { isIri } from "../../syntax/nodes.js";
import { END } from "../../syntax/parser-state.js";
import { comparisons, CONDITIONS } from "./operators.js";
import { COST, type Proposal, type Proposer, TIE_BREAK } from "./proposal.js";
import { places, type Site } from "./site.js";

/** Added to the cost of a proposal. */
const DOUBTS = {
  /** Alternatives are put in brackets for the sake of the * or + behind them. */
  beforeModifier: -0.1,
  unaskedOpener: 0.3,
  removedOpener: 0.2,
  /** Removing a `)` that is not doubled. */
  loneCloser: 0.4,
};

/** How much speaks against a way to pair the brackets. */
const ODDNESS = {
  /** `CONTAINS(LCASE(?a, "x"))` */
  wrongArguments: 3,
  /** `SELECT COUNT(?a) AS ?n`, which only some engines take. */
  bareAlias: 3,
  /** `LANG(?a = "en")` */
  conditionAsValue: 1.5,
  /** `YEAR(?a - 1)` */
  sumAsTerm: 1.2,
  /** `((?a + 1))`, `(?a) + 1` */
  needless: 0.6,
};

const TAKE_CONDITIONS = new Set(["IF", "COALESCE", "SUM", "MIN", "MAX", "SAMPLE"]);
const TAKE_NUMBERS = new Set([
  ...TAKE_CONDITIONS,
  "ABS",
  "CEIL",
  "FLOOR",
  "ROUND",
  "SUBSTR",
  "AVG",
  "STR",
]);
const ARITHMETIC = [T.Plus, T.Minus, T.Star, T.Slash];
const LONGEST_CLAUSE = 150;

interface Item {
  term: number;
  word: string;
}

/** What stands directly in one pair of brackets; an inner pair counts as its `)`. */
function oddnessOf(name: Item | undefined, inside: number[]): number {
  const has = (terms: number[]): boolean => inside.slice(1).some((term) => terms.includes(term));
  const term = name?.term ?? END;
  const isOnlyPair = inside.length === 1 && inside[0] === T.RParen;
  const isOnlyOperand =
    inside.length === 1 || (inside.length === 2 && inside[1] === T.RParen && inside[0] !== T.Bang);
  if (!name || !(term === T.BuiltInName || isAggregate(term) || isIri(term)))
    return (isKeyword(term) ? isOnlyPair : isOnlyOperand) ? ODDNESS.needless : 0;
  const count = inside.length && 1 + inside.filter((one) => one === T.Comma).length;
  const isCast = name.word.startsWith("XSD:");
  const { leastArguments = 1, mostArguments = isIri(term) && !isCast ? Infinity : 1 } =
    builtIns.get(name.word) ?? {};
  const isWrong =
    count < leastArguments || count > mostArguments || (name.word === "BOUND" && inside.length > 1);
  return (
    (isWrong ? ODDNESS.wrongArguments : 0) +
    (has(CONDITIONS) && !TAKE_CONDITIONS.has(name.word) ? ODDNESS.conditionAsValue : 0) +
    (has(ARITHMETIC) && !TAKE_NUMBERS.has(name.word) && !isIri(term) ? ODDNESS.sumAsTerm : 0) +
    (isOnlyPair ? ODDNESS.needless : 0)
  );
}

function oddness(items: Item[]): number {
  const open: { name: Item | undefined; inside: number[] }[] = [];
  let total = 0;
  items.forEach(({ term }, index) => {
    if (term === T.LParen) return void open.push({ name: items[index - 1], inside: [] });
    const closed = term === T.RParen ? open.pop() : undefined;
    if (closed) total += oddnessOf(closed.name, closed.inside);
    if (term === T.AS && open.length === 0) total += ODDNESS.bareAlias;
    open.at(-1)?.inside.push(term);
  });
  return total;
}

/** The tokens around the offender that may belong to one expression, list or path. */
class Clause {
  readonly first: number;
  private readonly items: Item[];

  constructor(private readonly site: Site) {
    const limits = [
      T.FILTER,
      T.BIND,
      T.SELECT,
      T.BY,
      T.HAVING,
      T.VALUES,
      T.Dot,
      T.LCurly,
      T.RCurly,
      END,
    ];
    let [first, last] = [-1, 0];
    while (first > Math.max(site.first, -LONGEST_CLAUSE) && !site.is(first, ...limits)) first--;
    while (last < LONGEST_CLAUSE && !site.is(last, ...limits)) last++;
    this.first = first;
    this.items = places(first, last).map((place) => ({
      term: site.term(place),
      word: site.word(place),
    }));
  }

  /** How many more brackets it opens than it closes. */
  get surplus(): number {
    const count = (wanted: number): number =>
      this.items.filter(({ term }) => term === wanted).length;
    return count(T.LParen) - count(T.RParen);
  }

  oddnessWith(place: number, term: number): number {
    return oddness(this.items.toSpliced(place - this.first, 0, { term, word: "" }));
  }

  oddnessWithout(place: number): number {
    return oddness(this.items.toSpliced(place - this.first, 1));
  }

  get places(): number[] {
    return this.site.recent(-this.first - 1);
  }
}

/** "the STRLEN opened on line 3" */
export function describeOpener(site: Site, opener: number): string {
  const name =
    isWord(site.term(opener - 1)) && !site.is(opener - 1, T.BY, T.SELECT, T.DISTINCT, T.RdfType);
  return `the ${name ? site.word(opener - 1) : site.text(opener)} opened on line ${site.line(opener)}`;
}

function closing(site: Site, clause: Clause, place: number): Proposal[] {
  if (!site.accepts(place, T.RParen) || (site.is(place - 1, T.LParen) && site.is(place, T.LParen)))
    return [];
  const opener = site.opener(place);
  if (opener === null) return [];
  const previous = site.quote(place - 1);
  const where = place < 0 ? `, after ${previous}` : "";
  const isModified = site.is(place, T.Star, T.Plus) && site.is(place - 2, T.Pipe);
  // `(?a && ?b) = 1` compares a condition.
  const cutsComparison =
    site.is(place, ...comparisons) &&
    site.find(place - 1, -1, (inner) => site.is(inner, ...CONDITIONS)) !== null;
  const odd = clause.oddnessWith(place, T.RParen) + (cutsComparison ? ODDNESS.conditionAsValue : 0);
  return [
    {
      title: `Insert ) after ${previous}`,
      message: `Expected ) to close ${describeOpener(site, opener)}${where}`,
      edits: [site.after(place - 1, ")")],
      cost: COST.mark + odd - place * TIE_BREAK.place + (isModified ? DOUBTS.beforeModifier : 0),
      isGuess: odd > 0,
    },
  ];
}

function opening(site: Site, clause: Clause, place: number): Proposal[] {
  if (!site.accepts(place, T.LParen, site.term(place))) return [];
  // `ex:a (` would turn a name into a call.
  if (isIri(site.term(place - 1)) && site.accepts(place, T.And) && place < 0) return [];
  const isDemanded =
    isWord(site.term(place - 1)) && !site.accepts(place, T.Var) && !site.is(place, T.LParen);
  const found = site.quote(place);
  return [
    {
      title: `Insert ( before ${found}`,
      message: isDemanded
        ? `Expected ( after ${site.quote(place - 1)}`
        : `A ( is missing before ${found}${site.onLine(place)}`,
      edits: [site.before(place, "(")],
      cost:
        COST.mark +
        (isDemanded ? 0 : DOUBTS.unaskedOpener) +
        clause.oddnessWith(place, T.LParen) +
        place * TIE_BREAK.place,
    },
  ];
}

function removal(site: Site, clause: Clause, place: number, term: number): Proposal[] {
  if (!site.is(place, term)) return [];
  const bracket = site.text(place);
  const isDoubled = site.is(place - 1, term) || site.is(place + 1, term);
  // An opening bracket that stands alone was typed for a reason.
  if (term === T.LParen && !isDoubled) return [];
  const where = place < 0 ? `after ${site.quote(place - 1)}${site.onLine(place)}` : "";
  return [
    {
      title: `Remove the ${bracket} ${where}`.trim(),
      message:
        place < 0
          ? `The ${bracket} ${where} is one too many`
          : `This ${bracket} ${term === T.RParen ? "closes nothing" : "is one too many"}`,
      edits: [site.remove(place)],
      cost:
        COST.mark +
        (term === T.LParen ? DOUBTS.removedOpener : isDoubled ? 0 : DOUBTS.loneCloser) +
        clause.oddnessWithout(place) -
        place * TIE_BREAK.place,
    },
  ];
}

export const parentheses: Proposer = (site) => {
  const clause = new Clause(site);
  const { surplus } = clause;
  // The bracket may have been opened long ago, or before a group: `FILTER (EXISTS { … }`.
  if (surplus === 0 || clause.first <= -LONGEST_CLAUSE)
    return site.is(0, T.RParen) ? [] : closing(site, clause, 0);
  return clause.places.flatMap((place) =>
    surplus > 0
      ? [...closing(site, clause, place), ...removal(site, clause, place, T.LParen)]
      : [...removal(site, clause, place, T.RParen), ...opening(site, clause, place)],
  );
};
