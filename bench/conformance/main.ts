// Usage: npm run conformance -- FOLDER [NAME-FILTER]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Case, readCases, textOf, type Verdict } from "./cases.js";
import { replayCompletion } from "./completion.js";
import { checkEdits, EXPECTED_TITLES, type Offer, offersByTitle } from "./edits.js";
import { explainSuites, explainTables } from "./explain-suites.js";
import { checkFormatCase, checkFormatSafety } from "./formatting.js";
import { checkResponses } from "./responses.js";
import { seedSlips, sharesByKind, type SlipResult } from "./slips.js";
import { tableLine } from "./table.js";
import { checkTemplate, checkTemplateSlip } from "./templates.js";
import { checkTyping } from "./typing.js";
import { checkUnknownTerms } from "./unknown-terms.js";
import { checkGrammar, checkReport, checkVerdict, REPORT_KINDS } from "./verdicts.js";
import { checkWarning, warningCases } from "./warnings.js";

interface Outcome {
  total: number;
  failed: number;
  /** Why some of them failed. */
  reasons: string[];
}

interface Suite {
  name: string;
  /** The share that must hold; all of it when absent. */
  required?: number;
  run: () => Outcome | Promise<Outcome>;
}

const [folder = "", filter = ""] = process.argv.slice(2);
if (!existsSync(folder)) {
  console.error(
    folder ? `There is no folder ${folder}` : "Usage: npm run conformance -- FOLDER [NAME-FILTER]",
  );
  process.exit(2);
}

function tally(results: Verdict[]): Outcome {
  const reasons = results
    .filter(({ failure }) => failure)
    .map(({ id, failure }) => `${id}: ${failure}`);
  return { total: results.length, failed: reasons.length, reasons };
}

function each(cases: () => Case[], check: (testCase: Case) => string | null): () => Outcome {
  const attempt = (testCase: Case): string | null => {
    try {
      return check(testCase);
    } catch (error) {
      return `threw ${String(error)}`;
    }
  };
  return () => tally(cases().map((testCase) => ({ id: testCase.id, failure: attempt(testCase) })));
}

const isValid = ({ valid }: Case): boolean => valid !== false;
const all =
  (...names: string[]) =>
  (): Case[] =>
    names.flatMap((name) => readCases(folder, name));
const valid = (...names: string[]): Case[] => all(...names)().filter(isValid);
const reports = (...kinds: string[]): Case[] =>
  readCases(folder, "user-reports").filter(({ kind = "" }) => kinds.includes(kind));
/** A warning counts where it depends on the engine. Templated texts need a setting of their own. */
const isAboutVerdict = ({ kind, engine, placeholders }: Case): boolean =>
  !placeholders &&
  (kind === "valid" || kind === "no-diagnostic" || (kind === "warning" && !!engine));
const responses = join(folder, "..", "reference", "responses");

let replayed: ReturnType<typeof replayCompletion> | undefined;
const replay = (): NonNullable<typeof replayed> =>
  (replayed ??= replayCompletion(valid("real-world").map(textOf)));

const offers: Offer[] = [];
let edited: Outcome | undefined;
const tryEdits = (): Outcome =>
  (edited ??= each(
    () => valid("real-world"),
    (found) => {
      const verdict = checkEdits(textOf(found));
      offers.push(...verdict.offers);
      return verdict.failure;
    },
  )());

const SLIPS = 1000;
let seeded: SlipResult[] | undefined;

/** `failure` answers undefined for a slip that the suite does not count. */
function eachSlip(failure: (result: SlipResult) => string | null | undefined): () => Outcome {
  return () => {
    seeded ??= seedSlips(valid("real-world"), SLIPS, Number(process.env.SLIP_SEED ?? 1));
    const judged = seeded.map((result) => ({
      id: `${result.id} (${result.kind})`,
      failure: failure(result),
    }));
    return tally(
      judged.flatMap(({ id, failure }) => (failure === undefined ? [] : { id, failure })),
    );
  };
}

const TEMPLATE_SEED = Number(process.env.TEMPLATE_SEED ?? 1);
const sampleForTemplates = (): Case[] =>
  valid("real-world").filter((_, index) => (index + TEMPLATE_SEED) % 5 === 0);

const suites: Suite[] = [
  { name: "w3c: verdict", run: each(all("w3c"), checkVerdict) },
  { name: "real-world: grammar", run: each(all("real-world"), checkGrammar) },
  { name: "blazegraph: grammar", run: each(all("blazegraph"), checkGrammar) },
  {
    name: "user-reports: diagnostics",
    run: each(() => reports(...REPORT_KINDS), checkReport),
  },
  {
    name: "faults: dialects and false alarms",
    run: each(() => readCases(folder, "faults").filter(isAboutVerdict), checkReport),
  },
  { name: "faults: warnings", run: each(() => warningCases(folder), checkWarning) },
  { name: "real-world: actions and renames", run: tryEdits },
  {
    name: "real-world: actions are all offered",
    run: () => {
      tryEdits();
      const titles = new Set(
        offers.filter(({ isWithheld }) => !isWithheld).map(({ title }) => title),
      );
      return tally(
        EXPECTED_TITLES.map((id) => ({ id, failure: titles.has(id) ? null : "never offered" })),
      );
    },
  },
  {
    name: "slips: exactly one Error",
    required: 0.98,
    run: eachSlip(({ errors }) => (errors === 1 ? null : `${errors} Errors`)),
  },
  {
    name: "slips: the first fix restores the query",
    required: 0.75,
    run: eachSlip(({ isRestored }) => (isRestored ? null : "not restored")),
  },
  {
    name: "slips: a certain fix restores it",
    required: 0.99,
    run: eachSlip(({ isCertain, isRestored }) =>
      !isCertain ? undefined : isRestored ? null : "not restored",
    ),
  },
  { name: "slips: no follow-up warning", run: eachSlip(({ followUp }) => followUp) },
  {
    name: "formatting: exact match",
    required: 0.97,
    run: each(all("formatting"), ({ input = "", expected = "", settings = {} }) =>
      checkFormatCase({ input, expected, settings }),
    ),
  },
  {
    name: "formatting: safety",
    run: each(
      () => [...valid("w3c", "real-world", "blazegraph"), ...reports("format").filter(isValid)],
      (found) => checkFormatSafety(textOf(found)),
    ),
  },
  {
    name: "templates: nothing false, no harm",
    run: each(sampleForTemplates, (found) => checkTemplate(textOf(found), TEMPLATE_SEED)),
  },
  {
    name: "templates: a slip still shows",
    required: 0.98,
    run: each(sampleForTemplates, (found) => checkTemplateSlip(textOf(found), TEMPLATE_SEED)),
  },
  {
    name: "completion: next token offered",
    required: 0.98,
    run: () => ({
      total: replay().expected,
      failed: replay().expected - replay().offered,
      reasons: replay().examples,
    }),
  },
  {
    name: "completion: nothing illegal or thrown",
    run: () => ({
      total: replay().positions,
      failed: replay().illegal + replay().thrown,
      reasons: replay().examples,
    }),
  },
  ...explainSuites(folder).map(({ judge, ...suite }) => ({
    ...suite,
    run: async () => tally(await judge()),
  })),
  {
    name: "typing: comes out as typed",
    run: async () => tally(await checkTyping(folder, process.env.TYPING_SEED ?? "1")),
  },
  {
    name: "company: no unknown term is in the data",
    run: async () => tally(await checkUnknownTerms(folder)),
  },
  {
    name: "captured replies",
    run: async () => tally(await checkResponses(responses)),
  },
];

const line = tableLine(40);

async function outcomeOf({ run }: Suite): Promise<Outcome> {
  try {
    return await run();
  } catch (error) {
    return { total: 0, failed: 0, reasons: [String(error)] };
  }
}

const chosen = suites.filter(({ name }) => name.includes(filter));
if (chosen.length === 0) {
  console.error(`No suite has "${filter}" in its name`);
  process.exit(2);
}

console.log(line("Suite", "Cases", "Hold", "Required", "Result"));
for (const suite of chosen) {
  const { name, required = 1 } = suite;
  const { total, failed, reasons } = await outcomeOf(suite);
  const holds = total > 0 && total - failed >= total * required;
  const result = holds ? "ok" : total === 0 ? "NOT RUN" : "REGRESSED";
  console.log(line(name, total, total - failed, `${required * 100}%`, result));
  if (failed > 0 || !holds)
    for (const reason of reasons.slice(0, holds ? 3 : 20))
      console.log(`    ${reason.slice(0, 200).replaceAll("\n", "\\n")}`);
  if (!holds) process.exitCode = 1;
}
if (offers.length > 0) console.log(["", ...offersByTitle(offers)].join("\n"));
if (seeded) console.log(["", ...sharesByKind(seeded)].join("\n"));
for (const table of explainTables) console.log(["", ...table].join("\n"));
