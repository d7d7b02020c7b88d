import { markError } from "../../client/codemirror/index.js";
import { button, fill, h, saveFile } from "../dom.js";
import {
  CSV,
  type FileFormat,
  JSON_RESULTS,
  toBlob,
  TRIG,
  TSV,
  TURTLE,
} from "../results/downloads.js";
import { renderOutcome, summaryOf } from "../results/outcomes.js";
import { RowsView } from "../results/rows-view.js";
import type { App } from "../state/app.js";
import type { Run } from "../state/runs.js";
import { duration, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { linkFailure } from "./failure.js";
import { MOD } from "./help.js";
import { showWarning } from "./notices.js";

const CLOCK_MS = 100;

function formatsOf({ answer, vars, form, hasNamedGraphs }: Run): FileFormat[] {
  if (answer !== undefined) return [JSON_RESULTS];
  if (!vars) return [];
  return [...(form === "graph" ? [hasNamedGraphs ? TRIG : TURTLE] : []), CSV, TSV, JSON_RESULTS];
}

function downloadButton(run: Run, format: FileFormat, title: () => string): HTMLElement {
  const download = async (): Promise<void> => {
    if (element.ariaBusy) return;
    const stem =
      title()
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join("-") ?? "result";
    const name = `${stem}${run.isComplete ? "" : "-incomplete"}.${format.extension}`;
    element.ariaBusy = "true";
    try {
      saveFile(name, await toBlob(format, run));
    } catch (error) {
      showWarning(`${name} could not be written: ${messageOf(error)}`);
    }
    element.ariaBusy = null;
  };
  const element = button(format.label, download, { "aria-label": `Download ${format.label}` });
  return element;
}

/** All that one run shows. It is kept while another tab is active, scroll position included. */
class RunView {
  private readonly summary = h("strong", { class: "summary" });
  private readonly time = h("span", { class: "time muted" });
  private readonly progress = h("div", {
    class: "progress",
    role: "progressbar",
    "aria-label": "Running",
  });
  private readonly tools = h("div", { class: "group tools" });
  private readonly bar = h("div", { class: "result-bar" }, this.summary, this.time, this.tools);
  readonly element = h("div", { class: "run" }, this.bar, this.progress);
  private rows: RowsView | undefined;
  private ended = false;

  constructor(
    private readonly run: Run,
    private readonly editor: Editor,
    private readonly title: () => string,
  ) {
    markError(editor.view, null);
  }

  update(): void {
    const { run } = this;
    if (this.ended) return;
    this.summary.textContent = summaryOf(run);
    this.time.textContent = duration(run.elapsedMs);
    if (run.vars && !this.rows) {
      this.rows = new RowsView(run, run.vars);
      this.tools.append(this.rows.controls);
      this.element.append(this.rows.element);
    }
    this.rows?.update();
    if (run.state === "running") return;

    this.ended = true;
    this.progress.replaceWith(renderOutcome(run, linkFailure(run, this.editor)) ?? "");
    const downloads = formatsOf(run).map((format) => downloadButton(run, format, this.title));
    if (downloads.length === 0) return;
    const label = h("span", { class: "muted", "aria-hidden": true }, "Download");
    this.tools.append(h("div", { class: "group" }, label, ...downloads));
  }
}

export function mountResults(root: HTMLElement, { tabs, runs }: App, editor: Editor): void {
  const views = new WeakMap<Run, RunView>();
  const hint = h("p", { class: "empty" }, "Press Run or ", h("kbd", {}, `${MOD}+Enter`), ".");
  const stage = h("div", { class: "stage" }, hint);
  // The visible summary changes many times a second, which is too often to be read out.
  const announcer = h("p", { class: "unseen", role: "status" });
  fill(root, stage, announcer);

  let frame: number | undefined;
  let clock: number | undefined;
  function render(): void {
    frame = undefined;
    const run = runs.of(tabs.active.id);
    if (run && !views.has(run)) views.set(run, new RunView(run, editor, () => tabs.active.title));
    const view = run && views.get(run);
    const element = view?.element ?? hint;
    if (stage.firstChild !== element) fill(stage, element);
    view?.update();
    root.dataset.state = run?.state ?? "idle";

    const running = run?.state === "running";
    const announcement = !run ? "" : running ? "Running" : summaryOf(run);
    if (announcer.textContent !== announcement) announcer.textContent = announcement;
    clearTimeout(clock);
    if (running) clock = window.setTimeout(schedule, CLOCK_MS);
  }

  // However fast batches arrive, the page is drawn once a frame. Another run shows at once.
  let shown: Run | undefined;
  function schedule(): void {
    const run = runs.of(tabs.active.id);
    if (run === shown) frame ??= requestAnimationFrame(render);
    else render();
    shown = run;
  }
  runs.watch(schedule);
  tabs.watch(schedule);
}
