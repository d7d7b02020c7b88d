// Turns a dead end into a cause: a message, and the fixes that were seen to work.
import * as T from "../../../grammar/parser.terms.js";
import type { Operation } from "../../analysis/model/index.js";
import { removeCode } from "../../edits/text-edits.js";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits, byPosition, type Edit, type Span } from "../../syntax/span.js";
import { without } from "./block.js";
import { conditionRemedies, withCure } from "./condition-fixes.js";
import { allOf, Condition, givesConstants } from "./condition.js";
import { conjunctsOf, type Element } from "./elements.js";
import { calm, type Context, type Proposal, type Remedy } from "./proposal.js";
import { columnText, explainedOperation, ProbedQuery, textOf } from "./query.js";
import { Suspect } from "./triple-facts.js";
import { tripleMessage } from "./triple-message.js";
import { madeOptional, remediesBeforeFilter, tripleRemedies } from "./triple-fixes.js";

const MOST_TRIED = 4;
const MOST_SUSPECTS = 3;
/** What a message may take. Fixes are not looked for at its cost. */
const REQUESTS_FOR_MESSAGE = 5;

export interface Fix extends Proposal {
  rows: number;
}

export interface FoundCause {
  spans: Span[];
  message: string;
  fixes: Fix[];
}

interface Diagnosis {
  spans: Span[];
  remedies: Remedy[];
  /** Offered after the others, whatever they find. */
  lastResort?: Proposal[];
  message: (best: Fix | undefined) => string | Promise<string>;
}

/** In order and without repeats; undefined if they are in each other's way. */
function settled(edits: Edit[]): Edit[] | undefined {
  const unique = new Map(
    edits.map(({ from, to, insert }) => [[from, to, insert].join(), { from, to, insert }]),
  );
  const sorted = [...unique.values()].sort(byPosition);
  return sorted.some(({ from }, at) => from < (sorted[at - 1]?.to ?? 0)) ? undefined : sorted;
}

/** Runs the edited query. */
export async function tried(query: ProbedQuery, proposal: Proposal): Promise<Fix | undefined> {
  const { cure } = proposal;
  const edits = settled(proposal.edits);
  const document = edits && new SparqlDocument(applyEdits(query.document.text, edits));
  const operation = document?.faults.length === 0 && explainedOperation(document);
  if (!edits || !operation) return undefined;
  // These forms take no paths, which the grammar leaves to a diagnostic.
  if (operation.holds(T.Path) && !operation.child(T.GroupGraphPattern)) return undefined;
  const changed = new ProbedQuery(operation, query.prober);
  if (typeof cure === "string" && !(await changed.matches(cure))) return undefined;
  const rows = await changed.rows();
  return rows || (rows === 0 && cure) ? { ...proposal, edits, rows } : undefined;
}

const remediesOf = (condition: Condition): Remedy[] =>
  conditionRemedies.map(
    (remedy) => async () => (await remedy(condition)).map((it) => withCure(condition, it)),
  );

/** The pattern has solutions, and HAVING, OFFSET or LIMIT leaves none. */
async function diagnoseModifiers(
  context: Context,
  operation: Operation,
): Promise<Diagnosis | undefined> {
  const { query } = context;
  const pattern = textOf(context.core);
  const having = operation.child(T.HavingClause)?.members.flatMap(conjunctsOf) ?? [];
  // Each test by itself, and then with those before it.
  const selections = [
    ...having.map((part) => [part]),
    ...having.map((_, at) => having.slice(0, at + 1)),
  ];
  for (const spans of selections) {
    const condition = new Condition(context, spans.at(-1)!, pattern, operation, spans.slice(0, -1));
    if ((await query.matches(columnText(condition.column("COUNT(*)", spans), 1))) !== false)
      continue;
    const message = (best?: Fix): Promise<string> => condition.message(best);
    return { spans, remedies: remediesOf(condition), message };
  }
  const limit = operation.child(T.LimitClause);
  const clause =
    limit && Number(limit.members[0]?.text) === 0 ? limit : operation.child(T.OffsetClause);
  if (!clause) return undefined;
  const name = `${clause === limit ? "LIMIT" : "OFFSET"} ${clause.members[0]?.text}`;
  const isOutermost = operation === query.operation;
  return {
    spans: [clause],
    remedies: [() => [{ title: `Remove ${name}`, edits: [removeCode(query.document, clause)] }]],
    message: (best) =>
      clause === limit
        ? `${name} asks for no rows.`
        : `${name} skips ${allOf(best && isOutermost && !limit ? best.rows : null, "row")}.`,
  };
}

const isCondition = ({ isFilter, part }: Element): boolean =>
  isFilter || part.is(T.MinusGraphPattern) || givesConstants(part);

function diagnoseCore(context: Context): Diagnosis {
  const { core, around, suspects } = context;
  const likeliest = suspects.toReversed();
  const conditions = likeliest
    .filter(isCondition)
    .slice(0, MOST_SUSPECTS)
    .map((element) => {
      // A message speaks of the rows that reach the filter, not of those that its other tests leave.
      const siblings = without(around, ...core).filter(
        ({ isFilter, part }) => isFilter && part.parent === element.part.parent,
      );
      const pattern = textOf(without(around, element, ...siblings));
      const condition = new Condition(context, element.part, pattern);
      return { element, condition };
    });
  const triples = likeliest
    .flatMap((element) => (element.triple ? new Suspect(context, element, element.triple) : []))
    .slice(0, MOST_SUSPECTS);
  const blaming =
    (suspect: Element, remedy: Remedy): Remedy =>
    async () =>
      (await remedy()).map((proposal) => ({ ...proposal, suspect }));
  const filter = conditions.find(({ element }) => !element.binds[0]);

  const plainest =
    triples.find((it) => !it.triple.isType && it.isAnchored(it.triple.subject, core)) ?? triples[0];
  return {
    spans: core,
    remedies: [
      ...conditions.flatMap(({ element, condition }) =>
        remediesOf(condition).map((it) => blaming(element, it)),
      ),
      ...(filter ? remediesBeforeFilter : tripleRemedies).flatMap((remedy) =>
        triples.map((it) => blaming(it.element, () => remedy(it))),
      ),
    ],
    lastResort: triples.flatMap(madeOptional).slice(0, 1),
    message(best) {
      const isBlamed = ({ element }: { element: Element }): boolean => element === best?.suspect;
      const speaker =
        conditions.find(isBlamed)?.condition ??
        filter?.condition ??
        triples.find(isBlamed) ??
        conditions[0]?.condition ??
        plainest;
      if (speaker)
        return speaker instanceof Suspect ? tripleMessage(speaker, best) : speaker.message(best);
      return core.length > 1
        ? `Each of these has matches, but they have none in common.${calm(context, best)}`
        : `This ${core[0]?.part.is(T.ServiceGraphPattern) ? "service returns" : "pattern matches"} nothing.`;
    },
  };
}

/** `othersRemain` says that no fix can bring rows by itself. It leaves `reserve` requests unspent. */
export async function causeOf(
  context: Context,
  othersRemain: boolean,
  reserve: number,
): Promise<FoundCause | undefined> {
  const { query, emptiedBy } = context;
  const { prober } = query;
  const diagnosis = emptiedBy ? await diagnoseModifiers(context, emptiedBy) : diagnoseCore(context);
  if (!diagnosis) return undefined;
  const fixes: Fix[] = [];
  const tryAll = async (proposals: Proposal[]): Promise<void> => {
    const results = await Promise.all(proposals.map((proposal) => tried(query, proposal)));
    fixes.push(...results.filter((fix) => !!fix));
  };
  for (const remedy of diagnosis.remedies) {
    if (fixes.some(({ rows }) => rows > 0 || othersRemain)) break;
    if (prober.requestsLeft <= reserve + REQUESTS_FOR_MESSAGE) {
      prober.isComplete = false;
      break;
    }
    await tryAll((await remedy()).slice(0, othersRemain ? 2 : MOST_TRIED));
  }
  fixes.sort((a, b) => Math.sign(b.rows) - Math.sign(a.rows));
  const [best] = fixes;
  const message = [await diagnosis.message(best), best?.note].filter(Boolean).join(" ");
  if (!othersRemain) await tryAll(diagnosis.lastResort ?? []);
  return { spans: diagnosis.spans, message, fixes };
}
