// What a run shows besides rows: an answer, an update's report, a failure, a mark on a cut result.
import { ExecutionError, type UpdateOutcome } from "../../client/index.js";
import { type Child, h } from "../dom.js";
import type { Run } from "../state/runs.js";
import { clipped, counted, messageOf } from "../text.js";

function details(summary: string, text: string): HTMLElement {
  return h("details", {}, h("summary", {}, summary), h("pre", { tabindex: 0 }, text));
}

function renderUpdate(outcomes: UpdateOutcome[]): HTMLElement {
  const hasReport = outcomes.some((outcome) => Object.keys(outcome).length > 1);
  const odd = outcomes.filter(({ status }) => status !== "OK").map(({ status }) => status);
  const verdict = odd.length > 0 ? `The endpoint answered: ${odd.join(", ")}` : "Update applied";
  return h(
    "div",
    { class: "outcome" },
    h("p", { class: `verdict ${odd.length > 0 ? "" : "yes"}` }, verdict),
    hasReport && details("The endpoint's report", JSON.stringify(outcomes, null, 2)),
  );
}

function renderAnswer(answer: boolean): HTMLElement {
  return h(
    "div",
    { class: "outcome" },
    h("p", { class: `verdict ${answer ? "yes" : "no"}` }, String(answer)),
    h("p", {}, answer ? "The pattern has a solution." : "The pattern has no solution."),
  );
}

/** What ties a failure to the text in the editor. */
export interface FailureLinks {
  /** The Error that the server sees in the query, with its fixes. */
  lead?: Child;
  /** Leads to the place that the endpoint names. */
  locate?: Child;
}

function renderFailure({ error, rows }: Run, { lead, locate }: FailureLinks): HTMLElement {
  const message = clipped(messageOf(error), 2000);
  const data = error instanceof ExecutionError ? error.data : undefined;
  const body = data?.type === "Http" ? data.body.trim() : "";
  return h(
    "div",
    { class: "banner failure", role: "alert", tabindex: 0 },
    rows.length > 0 && h("strong", {}, "The result broke off. These rows are only its start."),
    lead,
    h("p", {}, message),
    !message.includes(body) && details("The endpoint's whole reply", body),
    locate,
  );
}

function whyCut({ state, form, meta, rows, options }: Run): string {
  if (state === "stopped" && form === "update") return "The endpoint may still apply the update.";
  if (state === "stopped") return rows.length > 0 ? "You stopped it before its end." : "";
  if (!meta?.truncated) return "";
  if (meta.message) return meta.message;
  if (rows.length !== options.maxResultSize) return "The endpoint sent only a part of it.";
  const total = meta["result-size-total"];
  const size = total > rows.length ? ` It has ${counted(total, "row")}.` : "";
  return `It ran into the limit of ${counted(rows.length, "row")}, which Settings can raise.${size}`;
}

/** For a run that has ended. */
export function renderOutcome(run: Run, links: FailureLinks): HTMLElement | undefined {
  if (run.state === "failed") return renderFailure(run, links);
  if (run.answer !== undefined) return renderAnswer(run.answer);
  if (run.outcomes) return renderUpdate(run.outcomes);
  const reason = whyCut(run);
  if (!reason) return undefined;
  const lead = run.form === "update" ? "Stopped waiting." : "Incomplete result.";
  return h("p", { class: "banner cut" }, h("strong", {}, lead), " ", reason);
}

/** The line above the result, without its time. */
export function summaryOf(run: Run): string {
  const count = run.vars && counted(run.rows.length, run.unit);
  if (run.state === "running") return count ? `${count} so far` : "Waiting for the endpoint";
  if (run.isComplete) return count ?? "Done";
  const end = { stopped: "Stopped", failed: "Failed", done: "Cut" }[run.state];
  return count ? `${end} after ${count}` : end;
}

/** Marks a result from before the page was loaded. `text` is the tab's query now. */
export function renderAge({ earlier, query }: Run, text: string): HTMLElement | undefined {
  if (!earlier) return undefined;
  const then = new Date(earlier.time);
  const dateStyle = then.toDateString() === new Date().toDateString() ? undefined : "medium";
  const time = then.toLocaleString(undefined, { dateStyle, timeStyle: "short" });
  const change = text === query ? "" : " The query has changed since.";
  return h("p", { class: "banner earlier" }, `From an earlier run, at ${time}.${change}`);
}
