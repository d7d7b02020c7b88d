// The suites of `sparqlLs/explain`: queries that others wrote, and seeded mistakes on two graphs.
import { sampleTurtle } from "../../demo/endpoint/sample.js";
import { type Case, readCases, readCorpusFile, type Verdict } from "./cases.js";
import {
  type Engine,
  explainAll,
  type Explained,
  mistakesByKind,
  oxigraphWith,
  type Seeded,
  seedMistakes,
  virtuosoWith,
} from "./explain.js";
import { sampleQueries } from "./sample-queries.js";

interface ExplainSuite {
  name: string;
  required?: number;
  judge: () => Promise<Verdict[]>;
}

const SEED = Number(process.env.MISTAKE_SEED ?? 1);

/** The shares for each kind of mistake, of the suites that have run. */
export const explainTables: string[][] = [];

/** Starts the engine and does the work when it is first asked for. */
function once<Result>(
  start: () => Promise<Engine>,
  work: (engine: Engine) => Promise<Result>,
): () => Promise<Result> {
  let result: Promise<Result> | undefined;
  return () => (result ??= start().then((engine) => work(engine).finally(engine.close)));
}

function suite<Result extends Explained>(
  name: string,
  required: number,
  results: () => Promise<Result[]>,
  failure: (result: Result) => string | null,
): ExplainSuite {
  const judge: ExplainSuite["judge"] = async () =>
    (await results()).map((result) => ({ id: result.id, failure: failure(result) }));
  return { name: `explain ${name}`, required, judge };
}

function seededSuites(
  name: string,
  start: (turtle: string) => Promise<Engine>,
  turtle: () => string,
  cases: () => Case[],
  perKind: number,
): ExplainSuite[] {
  const results = once(
    () => start(turtle()),
    async (engine): Promise<Seeded[]> => {
      const seeded = await seedMistakes(engine, turtle(), cases(), perKind, SEED);
      explainTables.push(mistakesByKind(`Mistakes, ${name}`, seeded));
      return seeded;
    },
  );
  return [
    suite(`${name}: the cause covers it`, 0.95, results, (it) => (it.isCovered ? null : "missed")),
    suite(`${name}: the fix restores it`, 0.85, results, (it) =>
      it.isRestored ? null : "not restored",
    ),
    suite(`${name}: rows are true`, 1, results, (it) => it.untruth),
  ];
}

export function explainSuites(folder: string): ExplainSuite[] {
  const company = (): string => readCorpusFile(folder, "company.ttl");
  const queries = (isEmpty: boolean) => (): Case[] =>
    readCases(folder, "company").filter(({ empty }) => empty === isEmpty);
  const empties = once(
    () => oxigraphWith(company()),
    (engine) => explainAll(engine, queries(true)()),
  );
  return [
    suite("empty: a cause is found", 0.95, empties, (it) =>
      it.explanation.causes[0] ? null : "none",
    ),
    suite("empty: rows are true", 1, empties, (it) => it.untruth),
    ...seededSuites("company", oxigraphWith, company, queries(false), 20),
    ...seededSuites("sample", oxigraphWith, sampleTurtle, sampleQueries, 8),
    ...seededSuites("Virtuoso", virtuosoWith, company, queries(false), 8),
  ];
}
