// Variables without their ?, and prefixed names without their colon.
import { isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { partsOf, rootOf } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";
import type { Site } from "./site.js";

/** Added to the cost of a proposal. */
const DOUBTS = {
  /** A keyword that is also the name of a variable in the text. */
  usedVariable: -0.1,
  newVariable: 0.2,
  /** A capitalised word, or one that is compared. */
  likelyText: 0.1,
  otherText: 0.3,
  emptyPrefixAsPredicate: 0.1,
  emptyPrefix: 0.25,
};

/** By the text, so that the model is opened only where the name stands. */
function hasVariable(document: SparqlDocument, wanted: string): boolean {
  const { text } = document;
  return ["?", "$"].some((sigil) => {
    for (let at = -1; (at = text.indexOf(sigil + wanted, at + 1)) >= 0;) {
      if (rootOf(document).at(at, T.Var)?.name === wanted) return true;
    }
    return false;
  });
}

const prefixNames = perVersion((document) => {
  const { declarations, undeclared } = prefixesOf(document);
  return new Set([
    ...declarations.map(({ prefix }) => prefix),
    ...undeclared.map(({ name }) => name),
  ]);
});

/** The text up to the next space or mark, which the lexer may have cut into several tokens. */
function lastOfName(site: Site, first: number, isPart: RegExp): number {
  let last = first;
  while (last < first + 20 && site.adjoins(last + 1) && isPart.test(site.text(last + 1))) last++;
  return last;
}

/** Whether `place` is in a SELECT clause that lists the variable already. */
function isSelected(site: Site, place: number, variable: string): boolean {
  const ends = [T.SELECT, T.WHERE, T.LCurly, T.BY];
  const search = (step: 1 | -1): number =>
    site.find(place, step, (other) => site.is(other, ...ends) || site.text(other) === variable) ??
    place;
  const isInClause = site.accepts(place, T.Var, T.WHERE);
  return isInClause && [search(-1), search(1)].some((found) => site.text(found) === variable);
}

/** `name` becomes `?name`, or `"name"`. */
const bareWord: Proposer = (site) =>
  // `count` and `year` are words of the grammar, and `a` fits as a predicate.
  site.recent(2).flatMap((place): Proposal[] => {
    if (!isWord(site.term(place)) || !site.accepts(place, T.Var)) return [];
    const last = lastOfName(site, place, /^\w+$/);
    const word = site.slice(place, last);
    const isUsed = hasVariable(site.document, word);
    const isUnknown = site.is(place, T.UnknownWord) || last > place;
    const mayBeName =
      word === word.toLowerCase() &&
      (site.is(place - 1, T.AS) ||
        site.is(place + 1, T.Dot, T.Semicolon, T.RCurly, T.Var, T.WHERE, T.UnknownWord)) &&
      !(place < 0 && site.is(place, T.ASC, T.DESC, T.RdfType));
    if ((!isUnknown && !isUsed && !mayBeName) || isSelected(site, place, `?${word}`)) return [];
    const isLikelyText = /^\p{Lu}/u.test(word) || site.is(place - 1, T.Equals, T.NotEquals);
    const found = site.quote(place, last);
    const mayBeText =
      isUnknown &&
      site.accepts(place, T.String) &&
      !site.accepts(place, T.String, T.WHERE) &&
      !site.accepts(place, T.LCurly);
    const either = `Unknown word ${found}. Write ?${found} for a variable, "${found}" for text or prefix:${found} for an IRI`;
    const variable = {
      title: `Change to ?${found}`,
      message:
        isUsed || !isUnknown || !mayBeText
          ? `A variable starts with ?. Write ?${found}${site.onLine(place)}`
          : either,
      edits: [site.before(place, "?")],
      cost: isUsed
        ? isUnknown
          ? COST.evident
          : COST.mark + DOUBTS.usedVariable
        : COST.mark + DOUBTS.newVariable,
      // A predicate more often lacks its prefix.
      isGuess: !isUsed || site.accepts(place, T.RdfType),
    };
    let end = last;
    while (end < last + 8 && site.is(end + 1, T.UnknownWord) && !site.startsLine(end + 1)) end++;
    const text = {
      message: either,
      title: `Change to "${site.quote(place, end)}"`,
      edits: [site.replace(place, `"${site.slice(place, end)}"`, end)],
      cost: COST.mark + (isLikelyText ? DOUBTS.likelyText : DOUBTS.otherText),
      isGuess: true,
    };

    // A word in capitals is a keyword that is misspelt, or still being typed.
    const mayBeVariable = soleTerm(`?${word}`) === T.Var && (isUsed || !/^[A-Z_]+$/.test(word));
    return [...(mayBeVariable ? [variable] : []), ...(mayBeText ? [text] : [])];
  });

/** The one name that the tokens at `first` and after it were meant to be, if any. */
function joinedName(site: Site, first: number): string | null {
  const [head, tail] = [site.text(first), site.text(first + 1)];
  // The WHERE of `SELECT ? WHERE` is no name: the variable is still to be typed.
  const isName = site.is(first + 1, T.UnknownWord, T.INTEGER);
  if (head === "?") {
    if (site.is(first + 1, T.Var)) return site.adjoins(first + 1) ? tail : null;
    return isName || (isWord(site.term(first + 1)) && hasVariable(site.document, tail))
      ? head + tail
      : null;
  }
  if (site.is(first, T.PNAME_NS)) return isName ? head + tail : null;
  if (!site.is(first, T.UnknownWord) || !prefixNames(site.document).has(head)) return null;
  return tail.startsWith(":") ? head + tail : isName ? `${head}:${tail}` : null;
}

/** `? name`, `??name`, `ex: name`, `ex :name` and `ex name` */
const brokenName: Proposer = (site) =>
  site.recent(3).flatMap((first): Proposal[] => {
    const name = site.startsLine(first + 1) ? null : joinedName(site, first);
    if (name === null) return [];
    return [
      {
        title: `Change to ${name}`,
        message: `Unexpected ${site.quote(first, first + 1)}. Did you mean ${name}?`,
        edits: [site.replace(first, name, first + 1)],
        cost: COST.evident,
        isGuess: site.text(first) === "?" && !hasVariable(site.document, name.slice(1)),
      },
    ];
  });

/** The longest prefix is likeliest, and a single letter starts many words. */
function prefixDoubt({ length }: string): number {
  const [neutralLength, perLetter, most] = [1.5, 0.15, 0.9];
  return -Math.min(most, (length - neutralLength) * perLetter);
}

/** `rdfslabel`, `rdfs.label` and `rdfs;label` become `rdfs:label`, if the text uses that prefix. */
const missingColon: Proposer = (site) => {
  if (!site.is(0, T.UnknownWord)) return [];
  const hasMark = site.is(1, T.Dot, T.Semicolon) && site.adjoins(1) && site.adjoins(2);
  const last = hasMark ? 2 : 0;
  const written = site.slice(0, last);
  return [...prefixNames(site.document)].flatMap((prefix) => {
    const local = written.slice(prefix.length).replace(/^[.;]/, "");
    if (
      !written.startsWith(prefix) ||
      !local ||
      (!prefix && site.is(1, T.LParen)) ||
      (hasMark && prefix !== site.text(0))
    )
      return [];
    const name = `${prefix}:${local}`;
    return [
      {
        title: `Change to ${name}`,
        message: `Unknown word ${site.quote(0, last)}. Did you mean ${name}?`,
        edits: [site.replace(0, name, last)],
        cost: hasMark
          ? COST.evident
          : COST.mark +
            (prefix
              ? prefixDoubt(prefix)
              : site.accepts(0, T.RdfType)
                ? DOUBTS.emptyPrefixAsPredicate
                : DOUBTS.emptyPrefix),
        isGuess: !hasMark,
      },
    ];
  });
};

/** `?first-name` becomes `?first_name`, wherever it stands. */
const hyphenatedVariable: Proposer = (site) =>
  site.recent(1).flatMap((dash) => {
    if (!site.is(dash, T.Minus) || !site.is(dash - 1, T.Var)) return [];
    if (!site.adjoins(dash) || !site.adjoins(dash + 1) || !isWord(site.term(dash + 1))) return [];
    const { document } = site;
    const written = site.slice(dash - 1, dash + 1);
    const insert = written.replaceAll("-", "_");
    const isWhole = (from: number): boolean =>
      document.text.startsWith(written, from) &&
      !/[\p{L}\p{N}_(-]/u.test(document.text.charAt(from + written.length));
    const edits = partsOf(document, T.Var, T.Skipped)
      .filter(({ from }) => from >= site.token(dash - 1).from && isWhole(from))
      .map(({ from }) => ({ from, to: from + written.length, insert }));
    const message = "A variable name cannot hold a -. Use _ instead";
    // Alone, `?a-one` may be a subtraction that lacks a ?.
    const isGuess =
      hasVariable(document, insert.slice(1)) || (edits.length < 2 && site.accepts(dash, T.Or));
    return [{ title: `Change to ${insert}`, message, edits, cost: COST.evident, isGuess }];
  });

/** `@en_US` becomes `@en-US`. */
const languageTag: Proposer = (site) =>
  site.is(-1, T.LANG_DIR) && site.adjoins(0) && site.text(0).startsWith("_")
    ? [
        {
          title: "Join the parts with -",
          edits: [site.replace(0, site.text(0).replaceAll("_", "-"))],
          cost: COST.evident,
        },
      ]
    : [];

/** `dbr:Paris_(Texas)` becomes `dbr:Paris_\(Texas\)`. */
const punctuationInName: Proposer = (site) =>
  site.recent(2).flatMap((place) => {
    if (!site.is(place, T.PNAME_LN) || place === 0 || !site.adjoins(place + 1)) return [];
    const { from, to } = site.token(place);
    const [rest = ""] =
      /^(?:[(,/'&!+=]*[\p{L}\p{N}_.-]*[\p{L}\p{N}_]|(?<=\([^()]*)\))+(?!:)/u.exec(
        site.document.text.slice(to, to + 200),
      ) ?? [];
    if (!/^[(,/'&][^/]/.test(rest) || site.text(place + 2).includes(":")) return [];
    const name = site.text(place) + rest.replace(/[(),/'&!+=]/g, "\\$&");
    return [
      {
        title: "Escape the punctuation in the name",
        message:
          "Punctuation in a prefixed name needs a \\ before it. Or write the full IRI in angle brackets",
        edits: [{ from, to: to + rest.length, insert: name }],
        cost: COST.phrase,
        isGuess: true,
      },
    ];
  });

export const names = allOf(
  bareWord,
  brokenName,
  missingColon,
  hyphenatedVariable,
  languageTag,
  punctuationInName,
);
