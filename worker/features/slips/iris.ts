// IRIs without their angle brackets, and PREFIX lines as other languages write them.
import { isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { endOfCode, insertAt } from "../../edits/text-edits.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";
import { places, type Site } from "./site.js";

/** For each mark by which an IRI ends before or after the place where its brackets pair up. */
const DOUBT_PER_PUNCTUATION = 0.1;

const IRI_TEXT = /^[^\s<>"{}|^`\\]*/;
const LONGEST_IRI = 2000;

const iriAt = ({ document }: Site, from: number): string =>
  IRI_TEXT.exec(document.text.slice(from, from + LONGEST_IRI))?.[0] ?? "";

/** Tells a full IRI from a prefixed name. */
const IS_FULL = /^(?:[a-z][a-z\d+.-]*:\/\/|urn:|mailto:)/i;

/** Whether this is one IRI, with no path operator behind it, that is not still being typed. */
function looksWhole(site: Site, from: number, to: number): boolean {
  const iri = site.document.slice({ from, to });
  const isPlain =
    IS_FULL.test(iri) && iri.split("://").length < 3 && /[^/]\/$|[\p{L}\p{N}#_]$/u.test(iri);
  return (
    isPlain &&
    !iri.endsWith("://") &&
    (endOfCode(site.document, to) === null || /[/#]$/.test(iri) || site.is(-2, T.PREFIX))
  );
}

/** Where an IRI without its `>` may end: `.`, `;`, `,` and `)` at its end more often follow it. */
function endings(iri: string, from: number): { to: number; doubt: number }[] {
  const bare = iri.replace(/[.,;)\]]+$/, "");
  const unpaired = bare.split("(").length - bare.split(")").length;
  return places(bare.length, iri.length).map((length, rank) => ({
    to: from + length,
    doubt: Math.abs(rank - Math.max(0, unpaired)) * DOUBT_PER_PUNCTUATION,
  }));
}

/** `http://example.org/a` becomes `<http://example.org/a>`. */
const bareIri: Proposer = (site) =>
  site.recent(3).flatMap((place): Proposal[] => {
    const { to, term } = site.token(place);
    const { text } = site.document;
    // In `PREFIX ex:http://…` the name and the scheme make one token.
    const isFused = place === 0 && term === T.PNAME_LN && site.is(-1, T.PREFIX);
    const from = site.token(place).from + (isFused ? site.text(0).indexOf(":") + 1 : 0);
    const isAddress = term === T.PNAME_NS && text.startsWith("//", to);
    const isDeclared = isFused || (place === 0 && site.is(-2, T.PREFIX) && site.is(0, T.PNAME_LN));
    if (!isAddress && !isDeclared && term !== T.PNAME_LN) return [];
    const iri = iriAt(site, from);
    const message = "A full IRI goes in angle brackets: <http://…>";
    const end = from + iri.length;
    if (text[end] === ">" && (isAddress || isDeclared || IS_FULL.test(iri)))
      return [{ title: "Insert <", message, edits: [insertAt(from, "<")], cost: COST.evident }];
    if (text[end] === ">" && end === to)
      return [
        {
          title: "Remove the >",
          message: "A prefixed name takes no angle brackets",
          edits: [{ from: end, to: end + 1, insert: "" }],
          cost: COST.mark,
          isGuess: true,
        },
      ];
    if (!isAddress && !isDeclared) return [];
    return endings(iri, from).map((ending) => ({
      title: "Put the IRI in angle brackets",
      message,
      edits: [insertAt(from, "<"), insertAt(ending.to, ">")],
      cost: COST.evident + ending.doubt,
      isGuess: !looksWhole(site, from, ending.to),
    }));
  });

/** `<http://a` gets its `>`, and `<http://a b>` becomes `<http://a%20b>`. */
const brokenIri: Proposer = (site) => {
  if (site.offender.flaw !== "bad-iri") return [];
  const start = site.offender.from + 1;
  const written = site.text(0);
  const closings = endings(iriAt(site, start), start)
    .filter(({ to }) => to > start)
    .map(({ to, doubt }) => ({
      title: "Insert >",
      message: "Expected > to close this IRI",
      edits: [insertAt(to, ">")],
      cost: COST.mark + doubt,
      isGuess:
        !looksWhole(site, start, to) ||
        /^ +\p{L}+[ >]/u.test(site.document.text.slice(to, to + 40)),
    }));
  if (!written.endsWith(">")) return closings;
  const inner = written.slice(1, -1);
  const encoded = inner.trim().replace(/[\s"{}|^`\\]/g, encodeURIComponent);
  const isOnlyPadded = encoded === inner.trim();
  return [
    ...closings,
    {
      title: isOnlyPadded ? "Remove the space" : "Percent-encode the IRI",
      edits: [site.replace(0, `<${encoded}>`)],
      cost: COST.mark,
      isGuess: !isOnlyPadded,
    },
  ];
};

/** `PREFIX ex: "http://example.org/"` and `"1"^^"xsd:int"` */
const quotedIri: Proposer = (site) => {
  if (!site.is(0, T.String) || site.offender.flaw || !site.accepts(0, T.IRIREF)) return [];
  // As a predicate, a string is more often the object of a triple that has lost its way.
  if (site.accepts(0, T.RdfType) && !site.is(1, T.Var, T.String, T.IRIREF, T.PNAME_LN)) return [];
  const inner = site.text(0).slice(1, -1);
  const isFull = IS_FULL.test(inner);
  if (!isFull && soleTerm(inner) !== T.PNAME_LN) return [];
  return [
    {
      title: isFull ? "Put the IRI in angle brackets" : "Remove the quotes",
      message: isFull
        ? "An IRI goes in angle brackets, not in quotes"
        : "A prefixed name takes no quotes",
      edits: [site.replace(0, isFull ? `<${inner}>` : inner)],
      cost: COST.evident,
    },
  ];
};

/** `@prefix ex: <…> .` becomes `PREFIX ex: <…>`. */
const turtleDirective: Proposer = (site) => {
  if (site.offender.flaw !== "turtle-directive") return [];
  const keyword = site.word(0).slice(1);
  const dot = [2, 3].find((place) => site.is(place, T.Dot));
  const edits = [site.replace(0, keyword), ...(dot ? [site.remove(dot)] : [])];
  return [{ title: `Change to ${keyword}`, edits, cost: COST.evident }];
};

/** `PREFIX ex <…>`, `PREFIX ex : <…>`, `PREFIX ex = <…>` and `PREFIX: ex <…>` */
const prefixColon: Proposer = (site) => {
  const message = "A prefix ends in a colon, with no space before it: ex:";
  if (site.word(0) === "PREFIX:" && isWord(site.term(1))) {
    const edits = [site.replace(0, site.text(0).slice(0, -1)), site.after(1, ":")];
    return [{ title: `Move the colon after ${site.quote(1)}`, message, edits, cost: COST.evident }];
  }
  if (!site.is(-1, T.PREFIX) || !isWord(site.term(0))) return [];
  const last = [":", "=", ";"].includes(site.text(1)) && !site.hasComment(0, 1) ? 1 : 0;
  const edits = [site.replace(0, `${site.text(0)}:`, last)];
  return [{ title: `Change to ${site.quote(0)}:`, message, edits, cost: COST.evident }];
};

export const iris = allOf(bareIri, brokenIri, quotedIri, turtleDirective, prefixColon);
