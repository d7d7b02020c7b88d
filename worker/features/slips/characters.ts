// Characters that a word processor, a web page or another keyboard layout put in.
import * as T from "../../../grammar/parser.terms.js";
import { replacing } from "../../edits/text-edits.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";

const isInvisible = (text: string): boolean => /^[\p{Z}\p{Cf}\f\v]$/u.test(text);
const plainFor = (invisible: string): string => (/\p{Cf}/u.test(invisible) ? "" : " ");

/** Pasted text is full of no-break spaces, and that is one mistake. Strings keep theirs. */
const invisibles: Proposer = ({ document, offender }) => {
  if (offender.term !== T.BadToken || !isInvisible(document.slice(offender))) return [];
  const edits: Edit[] = [];
  const { text } = document;
  for (let at = nextToken(text, offender.from); at.term !== END; at = nextToken(text, at.to)) {
    const character = at.term === T.BadToken ? document.slice(at) : "";
    if (isInvisible(character)) edits.push(replacing(at, plainFor(character)));
  }
  const title =
    edits.length > 1
      ? `Replace all ${edits.length} invisible characters`
      : edits[0]?.insert
        ? "Replace it with a plain space"
        : "Remove the invisible character";
  return [{ title, edits, cost: COST.evident }];
};

const LOOK_ALIKES = new Map(
  Object.entries({
    "−": "-",
    "–": "-",
    "‑": "-",
    "×": "*",
    "∗": "*",
    "÷": "/",
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "。": ".",
    ˆ: "^",
  }),
);

/** `≤` becomes `<=`, and the full-width `｛` becomes `{`. */
const lookAlikes: Proposer = (site) => {
  if (!site.is(0, T.BadToken, T.UnknownWord)) return [];
  const written = site.text(0);
  const meant =
    LOOK_ALIKES.get(written) ?? written.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));
  if (meant === written) return [];
  return [
    {
      title: `Change to ${meant.length > 40 ? "plain characters" : meant}`,
      message: `${site.quote(0)} only looks like SPARQL. Write it in plain ASCII characters`,
      edits: [site.replace(0, meant)],
      cost: COST.evident,
      // `1–5` is a range.
      isGuess: meant === "-" && site.is(-1, T.INTEGER) && site.adjoins(0),
    },
  ];
};

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };
const ENTITY = /&(lt|gt|amp|quot|nbsp);/g;

/** `&lt;urn:a&gt;` becomes `<urn:a>`: text copied from HTML source is escaped throughout. */
const htmlEntities: Proposer = (site) => {
  const { text } = site.document;
  if (site.text(0) !== "&" || !Object.hasOwn(ENTITIES, site.text(1)) || !site.is(2, T.Semicolon))
    return [];
  const start = site.offender.from;
  const edits = [...text.slice(start).matchAll(ENTITY)].map(
    ({ 0: entity, 1: name = "", index }) => ({
      from: start + index,
      to: start + index + entity.length,
      insert: ENTITIES[name] ?? entity,
    }),
  );
  const message = `${site.quote(0, 2)} is HTML for ${ENTITIES[site.text(1)]?.trim() || "a space"}`;
  // A string may hold an entity on purpose.
  return [{ title: "Decode the HTML entities", message, edits, cost: COST.evident, isGuess: true }];
};

/** `// note` and `-- note` become `# note`, and so does each line of a block comment. */
const foreignComments: Proposer = (site) =>
  site.recent(1).flatMap((place): Proposal[] => {
    const { text, lines } = site.document;
    const { from } = site.token(place);
    const mark = text.slice(from, from + 2);
    const comment = { title: "Start the comment with #", message: "Comments start with #" };
    if (site.adjoins(place) && !site.is(place - 1, T.Dot, T.Semicolon, T.LCurly, T.RCurly))
      return [];
    if (mark === "//" || mark === "--") {
      // A comment swallows the rest of its line, and `?a // 2` or `ex:p // ex:q ?o` is code.
      const followsStatement = [T.RCurly, T.PREFIX, T.WHERE, T.LIMIT, END].some((term) =>
        site.accepts(place, term),
      );
      const isGuess = !site.startsLine(place) && !(followsStatement && text[from + 2] === " ");
      if (isGuess && !/^ ?\p{L}+(?:\s|$)/u.test(text.slice(from + 2, from + 40))) return [];
      const edits = [{ from, to: from + 2, insert: "#" }];
      return [{ ...comment, edits, cost: isGuess ? COST.mark : COST.evident, isGuess }];
    }
    const end = mark === "/*" ? text.indexOf("*/", from + 2) : -1;
    if (end < 0) return [];
    const indent = lines.indentAt(from);
    const notes = text
      .slice(from + 2, end)
      .trim()
      .split(/\s*[\r\n]\s*(?:\*(?: |$))?/);
    const goesOn = text.slice(end + 2, lines.end(lines.lineAt(end))).trim() !== "";
    const insert = [...notes.map((note) => `# ${note}`.trimEnd()), ...(goesOn ? [""] : [])].join(
      lines.lineEnd + indent,
    );
    return [{ ...comment, edits: [{ from, to: end + 2, insert }], cost: COST.evident }];
  });

export const characters = allOf(invisibles, lookAlikes, htmlEntities, foreignComments);
