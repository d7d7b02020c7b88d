// A brace that is missing or too many. The parser notices only much later, often at the end of the
// text, so line breaks and indentation decide where it belongs.
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { operationForm } from "../../syntax/operation.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { endOfCode, insertAt } from "../../edits/text-edits.js";
import { closerMisfit, type Landmark, landmarksOf, misfitOf } from "./brace-layout.js";
import { COST, type Proposal, type Proposer } from "./proposal.js";
import type { Site } from "./site.js";

/** Added to the cost of a proposal. */
const DOUBTS = {
  /** A block that nothing asks for is rarer than a brace typed twice. */
  unaskedBlock: 0.2,
  /** Such a block, at the very start or end of another. */
  doubledBlock: 1.1,
  /** Removing a `}` that is not doubled. */
  loneCloser: 0.1,
  /** Only breaks ties, however far back the place is. */
  perPlace: 1e-6,
};

/** Weighing a place takes a pass over the text, so only those nearest to the offender are weighed. */
const MOST_PLACES = 40;

/** A text with no more misfit than this is laid out as usual. */
const USUAL_MISFIT = 0.5;

/** A proposal, and the landmarks as it would leave them. */
interface Candidate {
  propose: () => Omit<Proposal, "cost">;
  landmarks: () => Landmark[];
  handicap: number;
}

/** "OPTIONAL", "WHERE block" or "group" */
function blockName(site: Site, opener: number): string {
  const keyword = [opener - 1, opener - 2].find((place) => isKeyword(site.term(place)));
  if (site.is(opener - 1, T.WHERE) || site.opener(opener) === null) {
    if (
      keyword === undefined ||
      !site.is(keyword, T.CONSTRUCT, T.INSERT, T.DELETE, T.DATA, T.VALUES, T.WITH)
    )
      return "WHERE block";
  }
  if (
    keyword === undefined ||
    (keyword < opener - 1 && !site.is(keyword, T.GRAPH, T.SERVICE, T.VALUES))
  )
    return "group";
  return site.is(keyword - 1, T.NOT)
    ? "NOT EXISTS"
    : site.is(keyword, T.UNION)
      ? "group"
      : site.word(keyword);
}

const withMark = (all: Landmark[], mark: Landmark): Landmark[] => {
  const index = all.findIndex(({ place }) => place > mark.place);
  return all.toSpliced(index < 0 ? all.length : index, 0, mark);
};

/** People also end a block with a `}` behind its last triple, and mark that with an empty line. */
function mayEndAtBlankLine(site: Site, opener: Landmark, place: number): boolean {
  const isInner = site.opener(opener.place) !== null;
  return isInner && /\n[ \t]*\r?\n/.test(site.slice(opener.place, place - 1));
}

/** A `}` for `opener` before the token at `place`. */
function closing(site: Site, all: Landmark[], opener: Landmark, place: number): Candidate {
  const { document } = site;
  const last = site.token(place - 1);
  const lineEnd = endOfCode(document, last.to);
  const line = document.lines.lineAt(last.from);
  const isOwnLine = lineEnd !== null && line > opener.line;
  const edit = (): Edit =>
    isOwnLine
      ? insertAt(lineEnd, `${document.lines.lineEnd}${site.indent(opener.place)}}`)
      : site.after(place - 1, " }");
  const mark = { ...opener, term: T.RCurly, place: place - 0.5, line, startsLine: isOwnLine };
  return {
    handicap: -place * DOUBTS.perPlace,
    landmarks: () => withMark(all, mark),
    propose: () => ({
      title: `Insert } after ${isOwnLine ? `line ${line + 1}` : site.quote(place - 1) + site.onLine(place - 1)}`,
      message: `Expected } to close the ${blockName(site, opener.place)} opened on line ${opener.line + 1}`,
      edits: [edit()],
      // On one line, any of its blocks may be the open one. After a `;`, more was to come.
      isGuess:
        (line === opener.line &&
          all.some(
            (other) =>
              other.term === T.LCurly &&
              other.line === line &&
              other.place > opener.place &&
              other.place < place,
          )) ||
        (site.is(place, END) && site.is(place - 1, T.Semicolon)) ||
        mayEndAtBlankLine(site, opener, place),
    }),
  };
}

/** A `{` before the token at `place`, for the `}` at `closer` if that is known. */
function opening(site: Site, all: Landmark[], place: number, closer?: Landmark): Candidate {
  const next = all.find((mark) => mark.place >= place);
  const before = all.findLast((mark) => mark.place < place);
  const startsLine = next?.place === place && next.startsLine;
  const isDemanded = !site.accepts(place, T.RCurly);
  // It goes behind its keyword, on a line of its own if its `}` has one, or else before the text.
  const style =
    startsLine && isDemanded ? "behind" : startsLine && closer?.startsLine ? "above" : "before";
  const model =
    (style === "above" ? closer : style === "before" && startsLine ? next : before) ?? all[0];
  const mark = {
    ...(model as Landmark),
    term: T.LCurly,
    place: place - 0.5,
    line: style === "above" ? (next?.line ?? 0) - 0.5 : (model?.line ?? 0),
    startsLine: style !== "behind" && startsLine,
    endsLine: style !== "before",
  };
  const { lines } = site.document;
  const edit = (): Edit => {
    if (style === "behind") return site.after(place - 1, " {");
    if (style === "before") return site.before(place, site.adjoins(place) ? " { " : "{ ");
    return insertAt(
      lines.start(next?.line ?? 0),
      `${site.indent(closer?.place ?? place)}{${lines.lineEnd}`,
    );
  };
  const demoted = (other: Landmark): Landmark =>
    other === next && style === "before" ? { ...other, startsLine: false } : other;
  return {
    handicap: isDemanded
      ? 0
      : (site.is(place - 1, T.LCurly) ||
            (site.is((closer?.place ?? 0) - 1, T.RCurly) && !closer?.startsLine)) &&
          !site.is((closer?.place ?? 0) + 1, T.UNION)
        ? DOUBTS.doubledBlock
        : DOUBTS.unaskedBlock,
    landmarks: () => withMark(all.map(demoted), mark),
    propose: () => ({
      title: `Insert { before ${site.quote(place)}${site.onLine(place)}`,
      message: isDemanded
        ? `Expected { to open the ${blockName(site, place)}`
        : `A { is missing before ${site.quote(place)}${site.onLine(place)}`,
      edits: [edit()],
    }),
  };
}

function removal(site: Site, all: Landmark[], mark: Landmark): Candidate {
  const { place, term } = mark;
  const isDoubled = [place - 1, place + 1].some(
    (other) => site.is(other, term) && site.line(other) === mark.line + 1,
  );

  const needsDot =
    term === T.RCurly &&
    site.is(place + 1, T.Var, T.PNAME_LN, T.IRIREF) &&
    site.accepts(place, T.Comma);
  const heir = (other: Landmark): Landmark => {
    if (other.line !== mark.line) return other;
    if (other.place === place + 1) return { ...other, startsLine: mark.startsLine };
    return other.place === place - 1 ? { ...other, endsLine: mark.endsLine } : other;
  };
  const line = `on line ${mark.line + 1}`;
  const message = (): string => {
    if (term === T.LCurly) return `The { ${line} is never closed, and may be one too many`;
    if (place === 0) return "This } closes nothing";
    return site.accepts(0, END)
      ? `Unexpected ${site.quote(0)}: the } on line ${site.line(-1)} has already closed the WHERE block${site.line(-1) === mark.line + 1 ? "" : `. The } ${line} is one too many`}`
      : `The } ${line} is one too many`;
  };
  return {
    handicap:
      (isDoubled ? 0 : term === T.LCurly ? COST.mark : DOUBTS.loneCloser) - place * DOUBTS.perPlace,
    landmarks: () => all.filter((other) => other !== mark).map(heir),
    propose: () => ({
      title: `Remove the ${site.text(place)}${site.onLine(place)}`,
      message: message(),
      edits: [needsDot ? site.replace(place, ".") : site.remove(place)],
    }),
  };
}

/** Calls `visit` with each landmark up to the offender, and the block that it stands in. */
function eachInBlock(
  all: Landmark[],
  visit: (mark: Landmark, opener: Landmark | undefined) => void,
): Landmark | undefined {
  const open: Landmark[] = [];
  for (const mark of all) {
    if (mark.place > 0) break;
    visit(mark, open.at(-1));
    if (mark.place === 0) break;
    if (mark.term === T.LCurly) open.push(mark);
    if (mark.term === T.RCurly) open.pop();
  }
  return open.at(-1);
}

function whenUnclosed(site: Site, all: Landmark[]): Candidate[] {
  const candidates: Candidate[] = [];
  const outdented = new Set<Landmark>();
  const innermost = eachInBlock(all, (mark, opener) => {
    if (mark.term === T.LCurly && site.is(mark.place - 1, T.LCurly))
      candidates.push(removal(site, all, mark));
    if (!opener || mark.place === 0 || !site.accepts(mark.place, T.RCurly)) return;
    const isEnd =
      mark.term === T.RCurly
        ? closerMisfit(opener, mark) > 0
        : mark.startsLine &&
          (mark.indent <= opener.indent || (!opener.endsLine && !outdented.has(opener)));
    if (!isEnd) return;
    outdented.add(opener);
    candidates.push(closing(site, all, opener, mark.place));
  });
  if (innermost && site.accepts(0, T.RCurly)) candidates.push(closing(site, all, innermost, 0));
  return candidates;
}

function whenUnopened(site: Site, all: Landmark[]): Candidate[] {
  const candidates: Candidate[] = [];
  const starts: Landmark[] = [];
  const suspects: { mark: Landmark; opener: Landmark | undefined; lastStart: number }[] = [];
  eachInBlock(all, (mark, opener) => {
    if (mark.term !== T.RCurly) return void starts.push(mark);
    const isSound = opener && closerMisfit(opener, mark) === 0 && opener.line !== mark.line;
    if (!isSound || mark.place >= -1) suspects.push({ mark, opener, lastStart: starts.length - 1 });
  });
  suspects.slice(-MOST_PLACES).forEach(({ mark, opener, lastStart }) => {
    candidates.push(removal(site, all, mark));
    // Its block begins with its own line, or with the lines above that are indented further.
    let index = lastStart;
    while (
      index > 0 &&
      (!starts[index]?.startsLine ||
        (mark.startsLine && (starts[index - 1]?.indent ?? 0) > mark.indent))
    )
      index--;
    const places = new Set([starts[index]?.place, opener && opener.place + 1]);
    for (const place of places) {
      if (place !== undefined && site.accepts(place, T.LCurly, site.term(place)))
        candidates.push(opening(site, all, place, mark));
    }
  });
  const closer = site.find(0, 1, (place) => site.is(place, T.RCurly));
  for (const place of site.recent(4)) {
    if (
      !site.accepts(place, T.LCurly, site.term(place)) ||
      (place < 0 && site.accepts(place, T.RCurly))
    )
      continue;
    candidates.push(
      opening(
        site,
        all,
        place,
        all.find((mark) => mark.place === closer),
      ),
    );
  }
  return candidates;
}

export const braces: Proposer = (site) => {
  if (site.document.faults.every(({ braceDrift }) => braceDrift === 0)) return [];
  const all = landmarksOf(site);
  const surplus = all.reduce(
    (sum, { term }) => sum + Number(term === T.LCurly) - Number(term === T.RCurly),
    0,
  );
  if (surplus === 0) return [];
  const candidates = (surplus > 0 ? whenUnclosed : whenUnopened)(site, all).slice(-MOST_PLACES);
  const weighed = candidates
    .map(({ landmarks, handicap, propose }) => {
      const misfit = misfitOf(landmarks());
      const proposal = propose();
      // Where the rest is not laid out as usual, the layout proves nothing.
      const isGuess = proposal.isGuess || misfit > USUAL_MISFIT || Math.abs(surplus) > 1;
      return { ...proposal, cost: misfit + handicap, isGuess };
    })
    .sort((a, b) => a.cost - b.cost);
  const [best] = weighed;
  const base = (best?.isGuess ? COST.mark : COST.evident) - (best?.cost ?? 0);
  // A brace decides what an update deletes, and one that is cut short must not become runnable.
  const isUpdate = operationForm(site.document.text) === "update";
  return weighed.map(({ cost, isGuess, ...rest }) => ({
    ...rest,
    cost: cost + base,
    isGuess: isGuess || isUpdate,
  }));
};
