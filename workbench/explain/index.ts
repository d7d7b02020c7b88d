// Explains the active tab's query: on request, and by itself when a quick run has found nothing.
import { applyFix, offsetsOf, showExplanation } from "../../client/codemirror/index.js";
import type { Cause, ExplanationFix } from "../../client/index.js";
import { fill, h } from "../dom.js";
import type { Editor } from "../panels/editor.js";
import type { App } from "../state/app.js";
import type { Run } from "../state/runs.js";
import { addStyles } from "../styles/add.js";
import styles from "./explanation.css?inline";
import { type Attempt, renderAttempt } from "./panel.js";

/** An explanation takes up to 60 requests, which a slow query should not bring on unasked. */
const QUICK_MS = 2000;

const foundNothing = ({ isComplete, answer, vars, rows }: Run): boolean =>
  isComplete && (answer === false || (!!vars && rows.length === 0));

export class Explainer {
  private readonly element = h("section", {
    class: "explanation",
    "aria-label": "Explanation",
    tabindex: 0,
  });
  private readonly attempts = new Map<string, Attempt>();
  /** For each tab, its last run and whether that has been seen to end. */
  private readonly seen = new Map<string, { run: Run; hasEnded: boolean }>();
  private drawn?: { attempt?: Attempt; isCurrent: boolean };

  constructor(
    root: HTMLElement,
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    root.prepend(this.element);
    addStyles(root, styles);
    app.runs.watch(() => this.follow());
    app.tabs.watch(() => this.follow());
    editor.onChange((update) => (update?.docChanged ?? true) && this.render());
    app.signal.addEventListener("abort", () => this.attempts.forEach((it) => it.stopping?.abort()));
  }

  async explain(isAsked = true): Promise<void> {
    const { client, endpoints, tabs } = this.app;
    const tab = tabs.active.id;
    const query = this.editor.text;
    const endpoint = endpoints.find(tabs.active.endpoint);
    const isUpdate = this.editor.form === "update";
    const attempt = { query, isUpdate, endpoint: tabs.active.endpoint };
    if (!endpoint) return this.set(tab, { ...attempt, error: "There is no endpoint to ask." });
    const stopping = new AbortController();
    this.set(tab, { ...attempt, stopping });
    const { signal } = stopping;
    const options = { backend: endpoint.name, accessToken: endpoints.tokenOf(endpoint), signal };
    const outcome = await client.explain(query, options).then(
      (explanation) => ({ explanation }),
      (error: unknown) => ({ error }),
    );
    // `DESCRIBE ex:a` has no pattern, and nobody needs to be told so unasked.
    const isMoot = !isAsked && "explanation" in outcome && outcome.explanation.steps.length === 0;
    if (!signal.aborted) this.set(tab, isMoot ? undefined : { ...attempt, ...outcome });
  }

  private set(tab: string, attempt: Attempt | undefined): void {
    this.attempts.get(tab)?.stopping?.abort();
    if (attempt) this.attempts.set(tab, attempt);
    else this.attempts.delete(tab);
    this.render();
  }

  private follow(): void {
    const { tabs, runs, endpoints } = this.app;
    for (const tab of new Set([...this.attempts.keys(), ...this.seen.keys()])) {
      if (tabs.shown.some(({ id }) => id === tab)) continue;
      this.seen.delete(tab);
      this.set(tab, undefined);
    }
    const { id, endpoint } = tabs.active;
    const run = runs.of(id);
    const seen = this.seen.get(id);
    const hasEnded = run?.state !== "running";
    if (run && (run !== seen?.run || hasEnded !== seen.hasEnded)) {
      this.seen.set(id, { run, hasEnded });
      if (run !== seen?.run) this.set(id, undefined);
      if (foundNothing(run) && !this.attempts.has(id)) {
        const isSame =
          run.query === this.editor.text && run.options.backend === endpoints.find(endpoint)?.name;
        if (isSame && !run.earlier && run.elapsedMs < QUICK_MS) void this.explain(false);
        else this.set(id, { query: run.query, isUpdate: false });
      }
    }
    this.render();
  }

  private render(): void {
    const { app, editor, element } = this;
    if (app.signal.aborted) return;
    const { id, endpoint } = app.tabs.active;
    const attempt = this.attempts.get(id);
    const isCurrent = attempt?.endpoint === endpoint && attempt?.query === editor.text;
    // A change of tabs is heard before the editor has followed it, and a view takes no change within another.
    queueMicrotask(() => {
      const isStill =
        isCurrent &&
        attempt === this.attempts.get(app.tabs.active.id) &&
        attempt?.query === editor.text;
      if (!app.signal.aborted)
        showExplanation(editor.view, (isStill && attempt?.explanation) || null);
    });
    if (this.drawn && this.drawn.attempt === attempt && this.drawn.isCurrent === isCurrent) return;
    this.drawn = { attempt, isCurrent };
    const hadFocus = element.matches(":focus-within");
    element.hidden = !attempt;
    const actions = {
      explain: () => this.explain(),
      close: () => this.set(id, undefined),
      apply: (fix: ExplanationFix) => this.apply(fix),
      goTo: (cause: Cause) => this.goTo(cause),
    };
    fill(element, ...(attempt ? renderAttempt(attempt, isCurrent, actions) : []));
    if (hadFocus) (attempt ? element : editor.view).focus();
  }

  private apply(fix: ExplanationFix): void {
    const { view, form } = this.editor;
    applyFix(view, fix);
    view.focus();
    // An update runs only when its author says so.
    void (form === "update" ? this.explain() : this.app.run());
  }

  private goTo({ ranges }: Cause): void {
    const { view } = this.editor;
    const range = ranges.at(-1);
    if (!range) return;
    const { from, to } = offsetsOf(view.state.doc, range);
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
  }
}
