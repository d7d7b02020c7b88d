// Chooses SPARQL to stand for each placeholder. All choices are followed through the grammar's
// automaton side by side, since only later text tells `{{ a }} ?p ?o` from `{{ a }} ?s ?p ?o`.
import { SparqlDocument } from "../document.js";
import { END, type ParserState } from "../parser-state.js";
import { chooseRepair } from "../repair.js";
import { byPosition, type Edit, type Span } from "../span.js";
import { isJunk, nextToken, termsOf } from "../token-stream.js";

/** Likeliest first. `~` is stretched, so that a term covers all of its placeholder. */
const STAND_INS = (
  '<~>,?~,1~,"~",,{},.,a<>,<>.,(),(1),=,;,ASK,ASK{},[a 1],a<>.,SELECT*,SELECT,1AS?_,AS?_,' +
  "INSERT,GRAPH<>,PREFIX,LIMIT,FILTER,VALUES,BIND,LOAD<>,<>{},ASK{"
).split(",");

const MOST_READINGS = 48;
const COST_OF_LEAVING_OUT = 40;
/** More than any stand-in, and than leaving out: standard SPARQL is the likelier reading. */
const COST_OF_VENDOR_SYNTAX = 50;
const THOROUGH_REPAIRS = 100;

interface Choice {
  edit: Edit;
  earlier: Choice | null;
}

interface Reading {
  state: ParserState;
  /** Where it goes on. */
  at: number;
  cost: number;
  choice: Choice | null;
}

const TERMS = STAND_INS.map((standIn) => termsOf(standIn.replace("~", "1")));

export const isAloneOnLine = (text: string, { from, to }: Span): boolean =>
  /(?:^|[\r\n])[ \t]*$/.test(text.slice(Math.max(0, from - 200), from)) &&
  /^[ \t]*(?:[\r\n]|$)/.test(text.slice(to, to + 200));

function withStandIns(text: string, hole: Span, reading: Reading): Reading[] {
  const { from, to } = hole;
  // On a line of its own, a placeholder is most often a whole pattern or clause.
  const blankCost = isAloneOnLine(text, hole) ? -1 : 4;
  return STAND_INS.flatMap((standIn, rank) => {
    const state = reading.state.afterAll(TERMS[rank] ?? []);
    const stretch = to - from - standIn.length + 1;
    const insert = standIn.replace("~", "1".repeat(Math.max(0, stretch))).padEnd(to - from);
    if (!state || insert.length > to - from) return [];
    const choice = { edit: { from, to, insert }, earlier: reading.choice };
    return { state, at: to, cost: reading.cost + (standIn ? rank : blankCost), choice };
  });
}

function cheapest(readings: Reading[]): Reading[] {
  const kept: Reading[] = [];
  for (const reading of readings.sort((a, b) => a.cost - b.cost)) {
    const isNew = !kept.some(({ at, state }) => at === reading.at && state.equals(reading.state));
    if (isNew && kept.push(reading) === MOST_READINGS) break;
  }
  return kept;
}

export interface StandIns {
  /** Each is as long as what it replaces. */
  edits: Edit[];
  /** Where a placeholder stands for something that no stand-in can; Infinity if none does. */
  lostAt: number;
}

/**
 * In `text`, each placeholder is masked with letters, and `isHole` knows the words that these make.
 * A section is left out where it cannot stand: `{% if not loop.last %} UNION {% endif %}`.
 */
export function chooseStandIns(
  text: string,
  isHole: (word: Span) => boolean,
  sections: readonly Span[],
): StandIns {
  const ahead = sections.toSorted(byPosition).reverse();
  const start = new SparqlDocument("").stateAt(0) as ParserState;
  let readings: Reading[] = [{ state: start, at: 0, cost: 0, choice: null }];
  let [lostAt, lastHole, repairs] = [Infinity, Infinity, 0];

  for (let isDone = false; !isDone;) {
    const token = nextToken(text, Math.min(...readings.map(({ at }) => at)));
    const { term, from, to, other } = token;
    const active = readings.filter(({ at }) => at <= from);
    const waiting = readings.filter(({ at }) => at > from);
    const isFree = isJunk(term) && isHole(token);
    const next = active.flatMap((reading): Reading[] => {
      if (isFree) return withStandIns(text, token, reading);
      const usual = reading.state.after(term);
      const state = usual ?? (other && reading.state.after(other.term));
      if (state) return [{ ...reading, state, at: usual ? to : from + (other?.length ?? 0) }];
      const implied = reading.state.impliedBefore(term);
      const vendor = implied && reading.state.afterAll([...implied, term]);
      const cost = reading.cost + COST_OF_VENDOR_SYNTAX;
      return vendor ? [{ ...reading, state: vendor, at: to, cost }] : [];
    });
    for (let section; (section = ahead.at(-1)) && section.from <= from; ahead.pop()) {
      if (section.to <= from || (isJunk(term) && !isFree)) continue;
      const edit = { from, to: section.to, insert: " ".repeat(section.to - from) };
      for (const { state, cost, choice: earlier } of active) {
        const choice = { edit, earlier };
        next.push({ state, at: section.to, cost: cost + COST_OF_LEAVING_OUT, choice });
      }
    }
    isDone = term === END;
    if (next.length > 0) {
      readings = cheapest(next.concat(waiting));
    } else if (isDone || (lastHole < from && !isJunk(term))) {
      [readings, lostAt, isDone] = [active, lastHole, true];
    } else {
      // A slip of the author's. The parser will meet it too, and report it.
      const best = active[0] as Reading;
      const repair = chooseRepair(text, from, best.state, repairs++ < THOROUGH_REPAIRS);
      const { readAs, inserted, skipTo } = repair;
      const state = best.state.afterAll(readAs === null ? inserted : [readAs]) ?? best.state;
      readings = [{ ...best, state, at: readAs === null ? skipTo : to }];
    }
    lastHole = isFree ? from : Infinity;
  }

  const edits: Edit[] = [];
  for (let choice = readings[0]?.choice; choice; choice = choice.earlier) edits.push(choice.edit);
  return { edits: edits.reverse(), lostAt };
}
