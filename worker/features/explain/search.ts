// Finds the smallest sets of elements that match nothing.
import * as T from "../../../grammar/parser.terms.js";
import type { Operation } from "../../analysis/model/index.js";
import { Block, connectedTo, shareVariable, without } from "./block.js";
import { branchesOf, type Element, variablesIn } from "./elements.js";
import { type ProbedQuery, textOf } from "./query.js";

const MOST_DEAD_ENDS = 5;
/** An INCLUDE may lead back to itself. */
const DEEPEST = 16;

export interface DeadEnd {
  /** Together they match nothing, and without any one of them they do. */
  core: Element[];
  /** Those of the core in which the mistake may lie, in text order. */
  suspects: Element[];
  /** The core, with all that is joined to it and is not at fault. A good fix fits these too. */
  around: Element[];
  /** Set if `core` does match, and this operation's HAVING, OFFSET or LIMIT leaves nothing of it. */
  emptiedBy?: Operation;
}

/** `elements` match nothing. */
async function smallestEmpty(block: Block, elements: Element[]): Promise<Element[]> {
  let core = elements;
  for (let [low, high] = [0, elements.length]; high - low > 1;) {
    const middle = (low + high) >> 1;
    const empty = await block.emptyPart(elements.slice(0, middle));
    if (empty) [core, high] = [empty, middle];
    else low = middle;
  }
  const last = core.at(-1)!;
  const distant = core.filter((element) => element !== last && !shareVariable(element, last));
  // A class is kept if it can be, since "no Order has a price" says the most.
  const byUse = core.toSorted((a, b) => Number(!!a.triple?.isType) - Number(!!b.triple?.isType));
  for (const gone of [distant, ...byUse.map((element) => [element])]) {
    const rest = without(core, ...gone);
    if (rest.length < core.length) core = (await block.emptyPart(rest)) ?? core;
  }
  return core;
}

async function deadEndsAmong(query: ProbedQuery, elements: Element[]): Promise<DeadEnd[]> {
  const block = new Block(query, elements);
  const triples = elements.filter((it) => it.triple && it.text && block.selfContained([it])[0]);
  await query.prepare(triples);
  const found: (Omit<DeadEnd, "around"> & { blamed: Element })[] = [];
  for (const blamed of triples) {
    if (await block.emptyPart([blamed])) found.push({ core: [blamed], suspects: [blamed], blamed });
  }
  /** The elements that are not to blame, and `own`. */
  const others = (own?: Element): Element[] =>
    block.selfContained(
      elements.filter((it) => it === own || !found.some(({ blamed }) => blamed === it)),
    );

  while (found.length < MOST_DEAD_ENDS) {
    const empty = await block.emptyPart(others());
    if (!empty) break;
    const core = await smallestEmpty(block, empty);
    // A single mistake lies in an element without which all the rest matches.
    const sole: Element[] = [];
    for (const element of core.length > 1 ? core : []) {
      // Without the triple that binds its variable, a filter would be left out too.
      const isNeeded = block.selfContained(without(core, element)).length < core.length - 1;
      if (!isNeeded && !(await block.emptyPart(without(empty, element)))) sole.push(element);
    }
    const suspects = sole.length > 0 ? sole : core;
    found.push({
      core,
      suspects,
      blamed: suspects.findLast((it) => it.isFilter) ?? suspects.at(-1)!,
    });
  }
  // Dead ends that were not reached would empty every probe of what is around a core.
  const hasMore = found.length >= MOST_DEAD_ENDS && (await block.emptyPart(others()));
  return found.map(({ core, suspects, blamed }) => {
    // A filter on a misspelt variable is joined to nothing.
    const isAstray = blamed.isFilter && core.length === 1;
    const around = isAstray ? others(blamed) : connectedTo(blamed, others(blamed));
    return { core, suspects, around: hasMore || without(core, ...around)[0] ? core : around };
  });
}

/** The elements around a UNION, a sub-select or the like, with one of its branches in its place. */
function opened(
  query: ProbedQuery,
  around: Element[],
  outer: Element,
  branch: Element[],
): Element[] {
  const inner = branch.flatMap(({ variables }) => variables);
  const lost = outer.binds.filter((name) => !inner.includes(name));
  const hidden = outer.part.is(T.SubSelect)
    ? variablesIn(outer.part).filter((name) => !outer.binds.includes(name))
    : [];
  const all = around.flatMap((element) => (element === outer ? branch : element));
  const fits = (element: Element): boolean =>
    branch.includes(element) ||
    !(
      element.reads.some((name) => lost.includes(name)) ||
      element.variables.some((name) => hidden.includes(name))
    );
  return new Block(query, all).selfContained(all.filter(fits));
}

/** The dead ends within the first element of the core that has some. */
async function inside(query: ProbedQuery, end: DeadEnd, depth: number): Promise<DeadEnd[]> {
  const { core, suspects, around } = end;
  // A filter is judged on all the rows that reach it, not on those of one branch.
  const hasFilter = core.some(({ isFilter, part }) => isFilter && !part.is(T.ExistsFunc));
  const hasReader = core.some(({ reads }) => reads.length > 0);
  for (const outer of depth < DEEPEST ? (hasReader ? core : suspects).toReversed() : []) {
    const found: DeadEnd[] = [];
    const isEmpty = (elements: Element[]): Promise<unknown> =>
      new Block(query, elements).emptyPart(elements);
    const branches = branchesOf(outer);
    // `{ SELECT (COUNT(*) AS ?n) … }` has a row even if its pattern has none.
    const isSubSelect = !branches[1] && branches[0]?.[0]?.part.is(T.SubSelect);
    for (const branch of branches) {
      if (hasFilter && !isSubSelect && !(await isEmpty(branch))) continue;
      const joined = opened(query, around, outer, branch);
      const elements = (await isEmpty(joined)) ? joined : branch;
      if (await isEmpty(elements)) found.push(...(await deadEndsOf(query, elements, depth + 1)));
      else if (core.length === 1 && outer.part.is(T.SubSelect))
        found.push({ core: branch, suspects: [], around: branch, emptiedBy: outer.part });
    }
    if (found.length > 0) return found;
  }
  return [];
}

async function deadEndsOf(query: ProbedQuery, elements: Element[], depth = 0): Promise<DeadEnd[]> {
  const found: DeadEnd[] = [];
  for (const end of await deadEndsAmong(query, elements)) {
    const inner = await inside(query, end, depth);
    found.push(...(inner.length > 0 ? inner : [end]));
  }
  return found;
}

/** For a query that has no rows, or that was too slow to tell. */
export async function findDeadEnds(query: ProbedQuery, isSeenEmpty: boolean): Promise<DeadEnd[]> {
  const { elements, operation } = query;
  const found = await deadEndsOf(query, elements);
  if (found.length > 0 || !isSeenEmpty || !(await query.matches(textOf(elements)))) return found;
  return [{ core: elements, suspects: [], around: elements, emptiedBy: operation }];
}
