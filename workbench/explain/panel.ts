// How an explanation reads, above the result.
import type { Cause, Explanation, ExplanationFix } from "../../client/index.js";
import { button, type Child, h } from "../dom.js";
import { counted, messageOf } from "../text.js";

/** With none of its last three fields, it is only on offer. */
export interface Attempt {
  query: string;
  isUpdate: boolean;
  /** The id of the endpoint that was asked. */
  endpoint?: string;
  stopping?: AbortController;
  explanation?: Explanation;
  error?: unknown;
}

interface Actions {
  explain: () => unknown;
  close: () => void;
  apply: (fix: ExplanationFix) => void;
  goTo: (cause: Cause) => void;
}

/** The worker counts up to this. */
const CAP = 10_000;

const rowsText = (rows: number, capped: boolean): string =>
  `${capped ? "at least " : ""}${counted(rows, "row")}`;

function renderCause(cause: Cause, isUpdate: boolean, actions: Actions): HTMLElement {
  const lines = [...new Set(cause.ranges.map(({ start }) => start.line + 1))];
  const place = `Line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}`;
  const fixes = cause.fixes.map((fix, index) => {
    const { title, rows } = fix;
    const outcome = rows > 0 ? rowsText(rows, rows >= CAP) : "other causes remain";
    const element = button(`${title} `, () => actions.apply(fix), {
      class: index === 0 && rows > 0 ? "fix best" : "fix",
      title: isUpdate ? "Apply, without running the update" : "Apply and run",
    });
    element.append(h("small", {}, outcome));
    return element;
  });
  return h(
    "li",
    {},
    button(place, () => actions.goTo(cause), { class: "quiet place" }),
    h("div", {}, h("p", {}, cause.message), fixes[0] && h("div", { class: "fixes" }, ...fixes)),
  );
}

function headline({ steps, causes, complete }: Explanation, isUpdate: boolean): string {
  if (causes.length > 0)
    return isUpdate ? "Why this update matches nothing" : "Why nothing was found";
  const { rows, capped = false } = steps.at(-1) ?? {};
  if (rows === undefined) return "There is no pattern to explain.";
  if (rows === null) return "The endpoint did not count all patterns.";
  if (rows === 0) return complete ? "No cause was found." : "No cause was found so far.";
  return `The pattern matches ${rowsText(rows, capped)}. The editor shows the count after each step.`;
}

/** `isCurrent` says that the text and the endpoint are still those that were explained. */
export function renderAttempt(attempt: Attempt, isCurrent: boolean, actions: Actions): Child[] {
  const { explanation, stopping, error, isUpdate } = attempt;
  const close = button("×", actions.close, {
    class: "quiet icon",
    "aria-label": "Close the explanation",
  });
  const head = (text: string, ...more: Child[]): HTMLElement =>
    h("div", { class: "head" }, h("p", { role: "status" }, text), ...more, close);
  if (stopping)
    return [head("Asking the endpoint about each pattern…", button("Cancel", actions.close))];
  if (!explanation && error === undefined)
    return [head("Nothing was found.", button("Find out why", actions.explain))];
  if (!isCurrent)
    return [
      head("The query or its endpoint has changed.", button("Explain again", actions.explain)),
    ];
  if (!explanation)
    return [head("This could not be explained."), h("p", { class: "problem" }, messageOf(error))];
  const { causes, complete } = explanation;
  return [
    head(headline(explanation, isUpdate)),
    causes[0] && h("ol", {}, ...causes.map((cause) => renderCause(cause, isUpdate, actions))),
    !complete &&
      h(
        "p",
        { class: "muted" },
        "Some questions went unanswered, or time ran out. There may be more to find.",
      ),
  ];
}
