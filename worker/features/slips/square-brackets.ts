// A square bracket that is missing or too many.
import * as T from "../../../grammar/parser.terms.js";
import { COST, type Proposal, type Proposer, TIE_BREAK } from "./proposal.js";
import { places, type Site } from "./site.js";

/** Added to the cost of a proposal. */
const DOUBTS = {
  /** These two are for a `]` that the layout does not suggest. */
  closerAtFault: 0.3,
  closerElsewhere: 0.6,
  /** Removing a bracket that is not doubled. */
  loneBracket: 0.4,
};

const LONGEST_LIST = 60;

/** Whether the line that starts at `place` has left the list that opens at `opener`. */
function isOutdented(site: Site, opener: number, place: number): boolean {
  const inside = site.startsLine(opener + 1) ? site.column(opener + 1) : site.column(opener) + 1;
  return site.startsLine(place) && site.column(place) < inside;
}

function closings(site: Site, opener: number): Proposal[] {
  const ends = places(opener + 1, 0).filter(
    (place) => site.accepts(place, T.RBracket) && (place === 0 || !site.is(place - 1, T.Semicolon)),
  );
  return ends.map((place) => {
    const inner = site.opener(place) ?? opener;
    const isLaidOut = isOutdented(
      site,
      inner,
      site.is(place, T.Semicolon) && !site.is(place + 1, T.Semicolon) ? place + 1 : place,
    );
    const isEmpty = place === inner + 1;
    const isBetweenLists = site.is(place, T.Comma) && site.is(place + 1, T.LBracket);
    return {
      title: `Insert ] after ${site.quote(place - 1)}`,
      message: `Expected ] to close the [ opened on line ${site.line(inner)}`,
      edits: [site.after(place - 1, isEmpty || site.adjoins(inner + 1) ? "]" : " ]")],
      cost:
        COST.mark +
        (isLaidOut || isEmpty || isBetweenLists
          ? place * TIE_BREAK.place
          : place === 0
            ? DOUBTS.closerAtFault
            : DOUBTS.closerElsewhere),
    };
  });
}

export const squareBrackets: Proposer = (site) => {
  const found: Proposal[] = [];
  let opener = site.opener(0);
  if (opener !== null && site.is(opener, T.LBracket) && opener > -LONGEST_LIST) {
    for (
      let outer: number | null = opener;
      outer !== null && site.is(outer, T.LBracket);
      outer = site.opener(outer)
    )
      opener = outer;
    found.push(...closings(site, Math.max(opener, -LONGEST_LIST)));
  }
  const isStray = site.is(0, T.RBracket)
    ? !site.is(site.opener(0) ?? 0, T.LBracket)
    : site.is(0, T.LBracket) &&
      site.is(-1, T.LBracket) &&
      !site.is(site.partner(-1) ?? 0, T.RBracket);
  if (isStray) {
    const bracket = site.text(0);
    const isDoubled = site.is(-1, site.term(0));
    found.push({
      title: `Remove the ${bracket}`,
      message: `This ${bracket} is one too many`,
      edits: [site.remove(0)],
      cost: COST.mark + (isDoubled ? 0 : DOUBTS.loneBracket),
      isGuess: !isDoubled,
    });
  }
  const end = site.find(0, 1, (place) => site.is(place, T.RBracket, T.Dot), LONGEST_LIST);
  const closer = end !== null && site.is(end, T.RBracket) ? end : null;
  if (
    closer === null ||
    (site.is(site.opener(0) ?? 0, T.LBracket) && !site.is(closer + 1, T.RBracket, T.Semicolon))
  )
    return found;
  for (const place of site.recent(6)) {
    if (!site.accepts(place, T.LBracket, site.term(place))) continue;
    found.push({
      title: `Insert [ before ${site.quote(place)}`,
      message: `Expected [ before ${site.quote(place)}${site.onLine(place)}`,
      edits: [site.before(place, site.is(place, T.RBracket) ? "[" : "[ ")],
      cost: COST.mark,
      isGuess: site.is(place, T.RBracket),
    });
  }
  return found;
};
