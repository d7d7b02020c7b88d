// Clauses that stand in the wrong place.
import * as T from "../../../grammar/parser.terms.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit, Span } from "../../syntax/span.js";
import { endOfCode, insertAt, removeSpan } from "../../edits/text-edits.js";
import { COST, type Proposal, type Proposer } from "./proposal.js";
import type { Site } from "./site.js";

/** In the order in which they have to stand. */
export const LAST_CLAUSES = [T.GROUP, T.HAVING, T.ORDER, T.LIMIT, T.OFFSET, T.VALUES];
export const PATTERN_KEYWORDS = [T.FILTER, T.OPTIONAL, T.BIND, T.MINUS, T.SERVICE, T.GRAPH];
export const QUERY_FORMS = [T.SELECT, T.ASK, T.CONSTRUCT, T.DESCRIBE];

/** The tokens from `first` to `last`, with the comment behind them if they fill their lines. */
function extent(site: Site, first: number, last: number): Span & { fillsLines: boolean } {
  const { from, to } = site.span(first, last);
  const lineEnd = site.startsLine(first) ? endOfCode(site.document, to) : null;
  return { from, to: lineEnd ?? to, fillsLines: lineEnd !== null };
}

/** Moves tokens behind the one at `target`. On a line of their own, they are indented by `indent`. */
function moveAfter(
  site: Site,
  first: number,
  last: number,
  target: number,
  indent: string,
): Edit[] {
  const { document } = site;
  const moved = extent(site, first, last);
  const text = document.slice(moved);
  const removal = moved.fillsLines ? removeSpan(document, moved) : site.remove(first, last);
  const { lineEnd } = document.lines;
  const targetEnd = endOfCode(document, site.token(target).to);
  if (moved.fillsLines && targetEnd !== null)
    return [removal, insertAt(targetEnd, lineEnd + indent + text)];
  const endsInComment = moved.to > site.token(last).to && text.includes("#");
  return [removal, site.after(target, ` ${text}${endsInComment ? lineEnd : ""}`)];
}

/** Moves tokens before the one at `target`. */
function moveBefore(site: Site, first: number, last: number, target: number): Edit[] {
  const { document } = site;
  const moved = extent(site, first, last);
  const gap = moved.fillsLines ? document.lines.lineEnd + site.indent(target) : " ";
  const removal = moved.fillsLines ? removeSpan(document, moved) : site.remove(first, last);
  return [site.before(target, document.slice(moved) + gap), removal];
}

const endOfClause = (site: Site, first: number, ...enders: number[]): number | null =>
  site.find(first + 1, 1, (place) => site.is(place, END, T.RCurly, T.Semicolon, ...enders));

/** `LIMIT 5 ORDER BY ?a` becomes `ORDER BY ?a LIMIT 5`. */
const modifierOrder: Proposer = (site) => {
  if (!site.is(0, ...LAST_CLAUSES)) return [];
  const earlier = (place: number): number | null =>
    site.find(place - 1, -1, (other) => site.is(other, ...LAST_CLAUSES, T.WHERE, ...QUERY_FORMS));
  const starts = [0];
  for (
    let place = earlier(0);
    place !== null && site.is(place, ...LAST_CLAUSES);
    place = earlier(place)
  )
    starts.unshift(place);
  if (starts.length === 1 || site.accepts(0, T.FILTER)) return [];
  let end = endOfClause(site, 0, ...LAST_CLAUSES);
  for (
    ;
    end !== null && site.is(end, ...LAST_CLAUSES);
    end = endOfClause(site, end, ...LAST_CLAUSES)
  ) {
    if (starts.push(end) > LAST_CLAUSES.length) return [];
  }
  if (end === null) return [];
  const clauses = starts.map((first, index) => ({ first, last: (starts[index + 1] ?? end) - 1 }));
  const slots = clauses.map(({ first, last }) => extent(site, first, last));
  // Comments move with their clauses only where each has its own lines.
  const spans = slots.every(({ fillsLines }) => fillsLines)
    ? slots
    : clauses.map(({ first, last }) => site.span(first, last));
  const rank = (index: number): number => {
    const term = site.term(starts[index] ?? 0);
    return LAST_CLAUSES.indexOf(term === T.OFFSET ? T.LIMIT : term);
  };
  const sorted = [...spans.entries()].sort(([a], [b]) => rank(a) - rank(b));
  const name = site.word(0) + (site.is(1, T.BY) ? " BY" : "");
  return [
    {
      title: "Put the clauses in order",
      message: `${name} is out of place: the order is GROUP BY, HAVING, ORDER BY, then LIMIT and OFFSET, each once`,
      edits: spans.map(({ from, to }, index) => ({
        from,
        to,
        insert: site.document.slice(sorted[index]?.[1] ?? { from, to }),
      })),
      cost: COST.mark,
    },
  ];
};

/** `{ … LIMIT 5 }` becomes `{ … } LIMIT 5`. */
const modifierInBlock: Proposer = (site) => {
  const closer =
    site.is(0, ...LAST_CLAUSES) && site.accepts(0, T.FILTER) ? endOfClause(site, 0) : null;
  if (closer === null || !site.is(closer, T.RCurly)) return [];
  const name = site.word(0) + (site.is(1, T.BY) ? " BY" : "");
  return [
    {
      title: `Move ${name} after the }`,
      message: `${name} belongs after the closing } of the WHERE block`,
      edits: moveAfter(site, 0, closer - 1, closer, site.indent(closer)),
      cost: COST.phrase,
    },
  ];
};

/** `{ … } FILTER (…)` becomes `{ … FILTER (…) }`. */
const patternAfterBlock: Proposer = (site) => {
  if (
    !site.is(0, ...PATTERN_KEYWORDS) ||
    !site.is(-1, T.RCurly) ||
    !(site.accepts(0, T.LIMIT) || site.accepts(0, END))
  )
    return [];
  const end = endOfClause(site, 0, ...LAST_CLAUSES);
  if (end === null) return [];
  return [
    {
      title: `Move ${site.word(0)} inside the braces`,
      message: `${site.word(0)} belongs inside the braces of the WHERE block`,
      edits: moveAfter(site, 0, end - 1, -2, site.indent(-2)),
      cost: COST.phrase,
      // It may test an aggregate, as HAVING does, or belong outside a sub-select.
      isGuess: true,
    },
  ];
};

/** PREFIX lines after SELECT, FROM after WHERE or before SELECT, DISTINCT elsewhere than after SELECT. */
const misplacedHead: Proposer = (site) => {
  const move = (message: string, edits: Edit[], cost: number = COST.phrase): Proposal[] => [
    { title: `Move ${site.word(0)} to its place`, message, edits, cost },
  ];
  const nearest = (term: number): number | undefined =>
    site.recent(-site.first).find((place) => place < 0 && site.accepts(place, term));
  if (site.is(0, T.PREFIX) && site.is(2, T.IRIREF)) {
    let last = 2;
    while (site.is(last + 1, T.PREFIX) && site.is(last + 3, T.IRIREF)) last += 3;
    const target = nearest(T.PREFIX);
    const message = "PREFIX belongs at the start, before the query";
    return target === undefined ? [] : move(message, moveBefore(site, 0, last, target));
  }
  if (site.is(0, T.FROM)) {
    let last = -1;
    while (site.is(last + 1, T.FROM)) last += site.is(last + 2, T.NAMED) ? 3 : 2;
    const target =
      nearest(T.FROM) ?? site.find(last + 1, 1, (place) => site.is(place, T.WHERE, T.LCurly));
    const message = "FROM belongs before the WHERE block of the outermost query";
    // In a sub-select it was meant for that part alone.
    const cost = site.opener(0) === null ? COST.phrase : COST.longShot;
    return target === null ? [] : move(message, moveBefore(site, 0, last, target), cost);
  }
  if (site.is(0, T.DISTINCT) && site.is(-1, T.LParen) && site.is(2, T.LParen)) {
    const message = `DISTINCT belongs inside the brackets of ${site.word(1)}`;
    return move(message, [site.remove(0), site.after(2, `${site.text(0)} `)]);
  }
  if (site.is(0, T.WHERE) && site.accepts(0, T.SELECT) && site.is(1, T.LCurly)) {
    const select = (site.partner(1) ?? 0) + 1;
    const end = site.is(select, T.SELECT) ? endOfClause(site, select, ...LAST_CLAUSES) : null;
    return end === null
      ? []
      : move("WHERE belongs after the SELECT clause", moveBefore(site, select, end - 1, 0));
  }
  if (site.is(0, T.DISTINCT, T.REDUCED)) {
    const select = site.is(1, T.SELECT)
      ? 1
      : site.find(-1, -1, (place) => site.is(place, T.SELECT));
    const message = `${site.word(0)} belongs right after SELECT`;
    return select === null
      ? []
      : move(message, [site.remove(0), site.after(select, ` ${site.text(0)}`)]);
  }
  return [];
};

/** `INSERT { … } DELETE { … } WHERE` becomes `DELETE { … } INSERT { … } WHERE`. */
const deleteAfterInsert: Proposer = (site) => {
  if (!site.is(0, T.DELETE) || !site.is(-1, T.RCurly) || !site.is(1, T.LCurly)) return [];
  const [opener, closer] = [site.partner(-1), site.partner(1)];
  if (opener === null || closer === null || !site.is(opener - 1, T.INSERT)) return [];
  const edits = moveBefore(site, 0, closer, opener - 1);
  return [
    {
      title: "Move DELETE before INSERT",
      message: "DELETE comes before INSERT",
      edits,
      cost: COST.phrase,
      isGuess: true,
    },
  ];
};

export const clauseOrder: Proposer = (site) =>
  [modifierOrder, modifierInBlock, patternAfterBlock, misplacedHead, deleteAfterInsert]
    .flatMap((propose) => propose(site))
    .map((proposal) => ({ ...proposal, movesText: true }));
