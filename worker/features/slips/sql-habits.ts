// Phrases of SQL that SPARQL says in another way.
import * as T from "../../../grammar/parser.terms.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { likeAsCall } from "./like.js";
import { operandEnd, operandStart } from "./operators.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";
import type { Site } from "./site.js";

const evident = (title: string, message: string, ...edits: Edit[]): Proposal[] => [
  { title, message, edits, cost: COST.evident },
];

const asGuess = (proposal: Proposal): Proposal => ({
  ...proposal,
  cost: COST.phrase,
  isGuess: true,
});

/** Replaces several tokens, unless a comment would be lost with them. */
function rewrite(site: Site, first: number, last: number, text: string, lead: string): Proposal[] {
  if (site.hasComment(first, last)) return [];
  const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return evident(`Change to ${shown}`, `${lead}. Write ${shown}`, site.replace(first, text, last));
}

/** `?a IS NOT NULL` and `?a != NULL` become `BOUND(?a)`. */
const nullTest: Proposer = (site) => {
  const isCompared = site.word(0) === "NULL" && site.is(-1, T.Equals, T.NotEquals);
  const last = isCompared ? 0 : site.is(1, T.NOT) ? 2 : 1;
  const first = isCompared ? -2 : -1;
  if (!(isCompared || site.word(0) === "IS") || site.word(last) !== "NULL") return [];
  if (!site.is(first, T.Var) || site.is(first - 1, T.Plus, T.Minus, T.Star, T.Slash)) return [];
  const isBound = isCompared ? site.is(-1, T.NotEquals) : last === 2;
  const test = `${isBound ? "" : "!"}BOUND(${site.text(first)})`;
  return rewrite(site, first, last, test, "SPARQL has no NULL");
};

/** `?n BETWEEN 1 AND 9` becomes `?n >= 1 && ?n <= 9`. */
const between: Proposer = (site) => {
  if (site.word(0) !== "BETWEEN") return [];
  const isNegated = site.is(-1, T.NOT);
  const valueEnd = isNegated ? -2 : -1;
  const first = operandStart(site, valueEnd);
  const lowEnd = first === null ? null : operandEnd(site, 1);
  const last = lowEnd !== null && site.word(lowEnd + 1) === "AND" && operandEnd(site, lowEnd + 2);
  if (first === null || lowEnd === null || typeof last !== "number") return [];
  const [value, low, high] = [
    site.slice(first, valueEnd),
    site.slice(1, lowEnd),
    site.slice(lowEnd + 2, last),
  ];
  const test = isNegated
    ? `(${value} < ${low} || ${value} > ${high})`
    : `${value} >= ${low} && ${value} <= ${high}`;
  const proposals = rewrite(site, first, last, test, "SPARQL has no BETWEEN");
  // The value is written twice, and these give another each time.
  return /RAND|UUID|BNODE|NOT\b/i.test(value) ? proposals.map(asGuess) : proposals;
};

/** `NOT BOUND(?a)` becomes `!BOUND(?a)`, and `NOT ?a = 1` becomes `!(?a = 1)`. */
const negation: Proposer = (site) => {
  if (!site.is(-1, T.NOT) || site.is(0, T.LCurly, END) || site.hasComment(-1, 0)) return [];
  const message = "NOT goes with EXISTS or IN. To negate anything else, write !";
  const keyword = { from: site.token(-1).from, to: site.offender.from };
  const operand = operandEnd(site, 0);
  const isCall = site.is(0, T.LParen) || site.is(1, T.LParen);
  const callEnd = isCall ? site.partner(site.is(0, T.LParen) ? 0 : 1) : 0;
  if (site.is(-2, T.FILTER) && isCall && callEnd !== null)
    return evident("Change to !", message, { ...keyword, insert: "(!" }, site.after(callEnd, ")"));
  if (operand === null || !site.accepts(-1, T.Bang)) return [];
  const isCompared = !site.is(operand + 1, T.And, T.Or, T.RParen, T.Comma, T.AS, T.UnknownWord);
  const last = isCompared ? operandEnd(site, operand + 2) : operand;
  if (
    last === null ||
    site.find(0, 1, (place) => site.word(place) === "BETWEEN", last + 1) !== null
  )
    return [];
  return last === callEnd
    ? evident("Change to !", message, { ...keyword, insert: "!" })
    : evident("Change to !( … )", message, { ...keyword, insert: "!(" }, site.after(last, ")"));
};

/** `?a NOT LIKE "b%"` becomes `!STRSTARTS(STR(?a), "b")`. */
const notLike: Proposer = (site) => {
  const first = site.is(-1, T.NOT) && site.is(0, T.LIKE) ? operandStart(site, -2) : null;
  const call = first === null ? null : likeAsCall(site.text(1));
  if (first === null || !call) return [];
  const test = `!${call[0]}(STR(${site.slice(first, -2)}), ${call[1]})`;
  return rewrite(site, first, 1, test, "SPARQL has no LIKE").map(asGuess);
};

/** `SELECT * FROM { … }` */
const fromForWhere: Proposer = (site) =>
  site.is(-1, T.FROM) && site.is(0, T.LCurly) && !site.is(-2, T.DELETE)
    ? rewrite(site, -1, -1, "WHERE", "FROM needs the IRI of a graph, and takes no pattern")
    : [];

/** `ORDER BY ?a DESC` becomes `ORDER BY DESC(?a)`. */
const trailingDirection: Proposer = (site) => {
  if (!site.is(-1, T.ASC, T.DESC) || site.is(-2, T.BY)) return [];
  const opener = site.is(-2, T.RParen) ? site.partner(-2) : -2;
  if (opener === null) return [];
  const isCall = opener < -2 && !site.accepts(opener, T.Var);
  const first = isCall ? opener - 1 : opener;
  // In `?a + ?b DESC` the key is more than ?b.
  if (
    !site.accepts(first, T.DESC) ||
    /[-+*/|&]\s*$/.test(
      site.document.text.slice(Math.max(0, site.token(first).from - 8), site.token(first).from),
    )
  )
    return [];
  const key = site.slice(first, -2);
  const sorted = site.text(-1) + (site.is(first, T.LParen) ? key : `(${key})`);
  const lead = "The sort key follows ASC or DESC in brackets, as in DESC(?x)";
  const proposals = rewrite(
    site,
    first,
    site.is(0, T.Comma) || (site.is(0, T.Semicolon) && site.is(1, END)) ? 0 : -1,
    site.is(0, T.Comma) && site.adjoins(1) ? `${sorted} ` : sorted,
    lead,
  );
  // `?a DESC ?b` may as well lack the brackets around ?b.
  return site.is(0, T.Var) ? proposals.map(asGuess) : proposals;
};

/** `LIMIT 20, 10` becomes `LIMIT 10 OFFSET 20`. */
const limitPair: Proposer = (site) =>
  site.is(-2, T.LIMIT) && site.is(0, T.Comma) && /^[1-9]\d*$/.test(site.text(1)) && !site.adjoins(1)
    ? rewrite(
        site,
        -2,
        1,
        `LIMIT ${site.text(1)} OFFSET ${site.text(-1)}`,
        "LIMIT takes one number",
      )
    : [];

/** `LIMIT 10,000`, `LIMIT = 10`, `LIMIT (10)` and `LIMIT "10"` */
const decoratedLimit: Proposer = (site) => {
  const keyword = [-1, -2].find((place) => site.is(place, T.LIMIT, T.OFFSET));
  if (keyword === undefined) return [];
  const { from } = site.token(keyword + 1);
  const ahead = site.document.text.slice(from, from + 40);
  const [written] =
    /^(?:= *\d+|\( *\d+ *\)|"\d+"|'\d+'|\d{1,3}(?:[,_]\d{3})+(?!\d))/.exec(ahead) ?? [];
  if (!written) return [];
  const insert = (site.adjoins(keyword + 1) ? " " : "") + written.replace(/\D/g, "");
  return [
    {
      title: `Change to ${insert.trim()}`,
      message: `${site.word(keyword)} needs a number (an integer, such as 10), and nothing else`,
      edits: [{ from, to: from + written.length, insert }],
      cost: COST.evident,
      // MySQL reads `10,100` as an offset and a limit.
      isGuess: written.includes(","),
    },
  ];
};

/** `SELECT TOP 10 …` gets `LIMIT 10` at its end. */
const top: Proposer = (site) => {
  if (site.word(0) !== "TOP" || !site.is(1, T.INTEGER)) return [];
  const end = site.find(2, 1, (place) => site.is(place, END, T.RCurly, T.VALUES, T.LIMIT));
  if (end === null || site.is(end, T.LIMIT)) return [];
  const limit = `LIMIT ${site.text(1)}`;
  const gap = site.startsLine(end - 1) ? site.document.lines.lineEnd + site.indent(end - 1) : " ";
  const message = `SPARQL has no TOP. Write ${limit} at the end of the query`;
  return evident(
    `Change to ${limit}`,
    message,
    site.remove(0, 1),
    site.after(end - 1, gap + limit),
  );
};

/** `UNION ALL` */
const unionAll: Proposer = (site) =>
  site.is(-1, T.UNION) && site.is(0, T.ALL)
    ? evident("Remove ALL", "UNION keeps duplicates by itself, and takes no ALL", site.remove(0))
    : [];

/** `GROUP_CONCAT(?a, ", ")` and its relatives become `GROUP_CONCAT(?a; SEPARATOR=", ")`. */
const concatSeparator: Proposer = (site) => {
  const opener = site.opener(0);
  if (opener === null || !site.is(opener - 1, T.GROUP_CONCAT)) return [];
  const string = site.find(0, 1, (place) => site.is(place, T.String));
  const end = site.recent(3).find((place) => site.accepts(place, T.Semicolon, T.SEPARATOR));
  if (string === null || end === undefined || string > 3 || site.hasComment(end - 1, string))
    return [];
  const between = { from: site.token(end - 1).to, to: site.token(string).from };
  if (!/^[\s,;.]*(?:separator[\s:]*)?=?\s*$/i.test(site.document.slice(between))) return [];
  const message = 'GROUP_CONCAT takes its separator as GROUP_CONCAT(?x; SEPARATOR=", ")';
  return evident("Write ; SEPARATOR=", message, { ...between, insert: "; SEPARATOR=" });
};

/** `BIND (?b = ?a + 1)` becomes `BIND (?a + 1 AS ?b)`. */
const assignment: Proposer = (site) => {
  const opener = site.is(0, T.RParen) ? site.opener(0) : null;
  if (opener === null || !site.is(opener - 1, T.BIND)) return [];
  if (!site.is(opener + 1, T.Var) || !site.is(opener + 2, T.Equals) || opener > -4) return [];
  const bound = `${site.slice(opener + 3, -1)} AS ${site.text(opener + 1)}`;
  // `BIND (?a = 1` may be a comparison that still lacks its AS.
  return rewrite(
    site,
    opener + 1,
    -1,
    bound,
    "BIND needs AS and a variable to name the result",
  ).map(asGuess);
};

export const sqlHabits = allOf(
  nullTest,
  between,
  negation,
  notLike,
  fromForWhere,
  trailingDirection,
  limitPair,
  decoratedLimit,
  top,
  unionAll,
  concatSeparator,
  assignment,
);
