// Why a query has no solutions. See docs/explain.md.
import * as T from "../../../grammar/parser.terms.js";
import type { Network } from "../../endpoint/network.js";
import type { Explanation, ExplanationStep, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition, contains, type Span } from "../../syntax/span.js";
import { Refusal } from "../../validation.js";
import { Block } from "./block.js";
import { causeOf, type FoundCause, tried } from "./causes.js";
import { type ExplainRequest, Prober } from "./prober.js";
import { together } from "./proposal.js";
import { CAP, explainedOperation, ProbedQuery } from "./query.js";
import { type DeadEnd, findDeadEnds } from "./search.js";
import { Terms } from "./terms.js";

export type { ExplainRequest };

/** More could not be told apart within the limit on requests. */
const MOST_ELEMENTS = 200;
const MOST_CAUSES = 4;
/** Kept back for each cause that has yet to get its message. */
const REQUESTS_PER_CAUSE = 7;

/** Whether the cause's best fix mends this dead end too, as the same mistake in another place. */
function alsoMends({ fixes: [best] }: FoundCause, { suspects }: DeadEnd): boolean {
  const changed = best ? [...best.edits, ...(best.affects ?? [])] : [];
  return suspects.some((suspect) => {
    const { triple, part } = suspect;
    // Only a dead end in a branch can remain when the query has rows.
    const isRequired = !part.closest(T.GroupOrUnionGraphPattern, T.OptionalGraphPattern);
    if (isRequired && best?.rows) return true;
    const places = triple ? [triple.subject.part, triple.path, triple.object.part] : [suspect];
    return changed.some((span) => places.some((place) => place && contains(place, span)));
  });
}

async function causesOf(
  query: ProbedQuery,
  deadEnds: DeadEnd[],
  terms: Terms,
): Promise<FoundCause[]> {
  const causes: FoundCause[] = [];
  const open = [...deadEnds];
  const blamed: Span[] = [];
  for (let end; (end = open.shift());) {
    const { core, suspects } = end;
    // Each branch of a UNION leads to a mistake that stands outside it.
    const isRepeat = suspects.length === 1 && blamed.includes(suspects[0]!);
    const same = causes.find((cause) => alsoMends(cause, end));
    same?.spans.push(...core);
    if (same || isRepeat || causes.length === MOST_CAUSES) continue;
    if (suspects.length === 1) blamed.push(...suspects);
    const reserve = Math.min(open.length, MOST_CAUSES - 1 - causes.length) * REQUESTS_PER_CAUSE;
    const cause = await causeOf({ ...end, query, terms }, open.length + causes.length > 0, reserve);
    if (!cause) continue;
    const editsOf = ({ fixes }: FoundCause): string => JSON.stringify(fixes[0]?.edits);
    const twin = cause.fixes[0] && causes.find((other) => editsOf(other) === editsOf(cause));
    if (twin) twin.spans.push(...core);
    else causes.push({ ...cause, spans: [...cause.spans] });
  }
  const firsts = causes.flatMap(({ fixes }) => fixes[0] ?? []);
  const all = firsts.length > 1 && (await tried(query, together(firsts)));
  if (all && firsts.every(({ rows }) => rows < all.rows))
    causes.find(({ fixes }) => fixes[0])?.fixes.unshift(all);
  return causes;
}

async function stepsOf(query: ProbedQuery): Promise<ExplanationStep[]> {
  const { elements, document } = query;
  const block = new Block(query, elements);
  const steps: ExplanationStep[] = [];
  for (const [index, { step }] of elements.entries()) {
    if (!step) continue;
    // Nothing that follows brings solutions back.
    const rows = steps.at(-1)?.rows === 0 ? 0 : await block.count(elements.slice(0, index + 1));
    const capped = rows !== null && rows > CAP;
    steps.push({ range: document.lines.range(step), rows: capped ? CAP : rows, capped });
  }
  return steps;
}

/** Throws a `Refusal` for a text that cannot be run, and an `EndpointError` if the endpoint cannot. */
export async function explain(
  document: SparqlDocument,
  request: ExplainRequest,
  host: { network: Network; settings: Settings },
): Promise<Explanation> {
  const { lines, refusal, faults } = document;
  if (refusal) throw new Refusal(refusal);
  if (faults[0]) {
    const line = lines.lineAt(faults[0].from) + 1;
    throw new Refusal(`The text has a syntax error in line ${line}, so it cannot be explained.`);
  }
  const operation = explainedOperation(document);
  if (!operation) return { steps: [], causes: [], complete: true };
  const prober = new Prober(request, host.network);
  const query = new ProbedQuery(operation, prober);
  if (query.elements.length > MOST_ELEMENTS)
    throw new Refusal(`A query of more than ${MOST_ELEMENTS} patterns cannot be explained.`);

  const rows = await query.rows();
  const deadEnds = rows ? [] : await findDeadEnds(query, rows === 0);
  const causes = await causesOf(
    query,
    deadEnds,
    new Terms(query, host.settings.completion.language),
  );
  return {
    steps: await stepsOf(query),
    causes: causes.map(({ spans, message, fixes }) => ({
      ranges: [...new Map(spans.sort(byPosition).map((span) => [span.from, span])).values()].map(
        (span) => lines.range(span),
      ),
      message,
      fixes: fixes.map(({ title, edits, rows }) => ({
        title,
        edits: edits.map((edit) => lines.textEdit(edit)),
        rows,
      })),
    })),
    complete: prober.isComplete,
  };
}
