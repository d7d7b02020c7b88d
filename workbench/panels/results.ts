import { markError } from "../../client/codemirror/index.js";
import { button, fill, h, saveFile } from "../dom.js";
import { pictures } from "../pictures/index.js";
import {
  CSV,
  type FileFormat,
  JSON_RESULTS,
  toBlob,
  TRIG,
  TSV,
  TURTLE,
} from "../results/downloads.js";
import { keepResults } from "../results/kept.js";
import { renderAge, renderOutcome, summaryOf } from "../results/outcomes.js";
import { RowsView } from "../results/rows-view.js";
import { Switcher } from "../results/switcher.js";
import { TurtleView } from "../results/turtle-view.js";
import type { View } from "../results/view.js";
import type { App } from "../state/app.js";
import type { Run } from "../state/runs.js";
import { duration, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { linkFailure } from "./failure.js";
import { MOD } from "./keys.js";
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
      showWarning(element, `${name} could not be written: ${messageOf(error)}`);
    }
    element.ariaBusy = null;
  };
  const element = button(format.label, download, { "aria-label": `Download ${format.label}` });
  return element;
}

const TABLE = "Table";

/** What a run's view needs of its tab. */
interface TabLink {
  title: () => string;
  /** The view that the user chose last, which the next run opens in if it fits. */
  view?: string;
  /** The widths that the user gave columns, by variable. */
  widths: Map<string, number>;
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
  private readonly switcher = new Switcher((label, isChosen) => this.onShow(label, isChosen));
  readonly element = h("div", { class: "run" });
  private rows: RowsView | undefined;
  private turtle: TurtleView | undefined;
  private ended = false;

  constructor(
    private readonly run: Run,
    private readonly app: App,
    private readonly editor: Editor,
    private readonly tab: TabLink,
  ) {
    const { summary, time, switcher, tools } = this;
    const bar = h("div", { class: "result-bar" }, switcher.buttons, summary, time, tools);
    fill(this.element, bar, renderAge(run, editor.text), this.progress, switcher.element);
    markError(editor.view, null);
  }

  update(): void {
    const { run } = this;
    if (this.ended) return;
    this.summary.textContent = summaryOf(run);
    this.time.textContent = duration(run.elapsedMs);
    if (run.vars && !this.rows) {
      const rows = (this.rows = new RowsView(this.app, run, this.tab.widths));
      this.tools.append(rows.switches, rows.filter);
      this.switcher.add({ label: TABLE, create: () => rows });
      this.switcher.show(TABLE);
    }
    this.rows?.update();
    if (run.state !== "running") this.end();
  }

  shown(): void {
    this.switcher.shown();
  }

  dispose(): void {
    this.switcher.dispose();
  }

  private end(): void {
    const { run } = this;
    this.ended = true;
    const outcome = renderOutcome(run, linkFailure(run, this.editor));
    this.progress.replaceWith((this.rows && outcome) ?? "");
    if (!this.rows) {
      const label = run.state === "failed" ? "Error" : "Answer";
      const element = outcome ?? h("p", { class: "empty" }, "Nothing had arrived.");
      this.switcher.add({ label, create: () => ({ element }) });
      this.switcher.show(label);
    }
    this.offerViews();
    const downloads = formatsOf(run).map((format) => downloadButton(run, format, this.tab.title));
    if (downloads.length === 0) return;
    const label = h("span", { class: "muted", "aria-hidden": true }, "Download");
    this.tools.append(h("div", { class: "group" }, label, ...downloads));
  }

  private offerViews(): void {
    const { app, run, rows, switcher } = this;
    if (rows && run.form === "graph") {
      const turtle = (this.turtle = new TurtleView(run, () => rows.rows));
      switcher.add({
        label: turtle.syntax,
        name: `Show as ${turtle.syntax}`,
        create: () => turtle,
      });
      rows.filter.addEventListener("input", () => switcher.shown());
    }
    const fitting = run.rows.length > 0 ? pictures.filter((kind) => kind.fits(run)) : [];
    for (const { label, create } of fitting) {
      switcher.add({ label, create: () => create({ app, run }) });
    }
    const { request } = run.exchange;
    if (request) {
      const create = async (): Promise<View> =>
        (await import("../results/raw-view.js")).createRawView({ app, run }, request);
      switcher.add({ label: "Raw", create });
    }
    if (run.state === "failed") return;
    const wanted = fitting.find((kind) => kind.isAskedFor(run))?.label ?? this.tab.view;
    if (wanted) switcher.show(wanted);
  }

  private onShow(label: string, isChosen: boolean): void {
    if (isChosen) this.tab.view = label;
    if (!this.rows) return;
    this.rows.switches.hidden = label !== TABLE;
    this.rows.filter.hidden = label !== TABLE && label !== this.turtle?.syntax;
  }
}

export function mountResults(root: HTMLElement, app: App, editor: Editor): void {
  const { tabs, runs } = app;
  const views = new Map<Run, RunView>();
  const links = new Map<string, TabLink>();
  const hint = h("p", { class: "empty" }, "Press Run or ", h("kbd", {}, `${MOD}+Enter`), ".");
  const stage = h("div", { class: "stage" }, hint);
  // The visible summary changes many times a second, which is too often to be read out.
  const announcer = h("p", { class: "unseen", role: "status" });
  root.append(stage, announcer);

  let frame: number | undefined;
  let clock: number | undefined;
  function render(): void {
    frame = undefined;
    const run = runs.of(tabs.active.id);
    if (run && !views.has(run)) {
      const link = links.get(tabs.active.id) ?? {
        title: () => tabs.active.title,
        widths: new Map(),
      };
      links.set(tabs.active.id, link);
      views.set(run, new RunView(run, app, editor, link));
    }
    const view = run && views.get(run);
    const element = view?.element ?? hint;
    if (stage.firstChild !== element) {
      fill(stage, element);
      view?.shown();
    }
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
    for (const [run, view] of views) {
      if (runs.holds(run)) continue;
      views.delete(run);
      view.dispose();
    }
    const run = runs.of(tabs.active.id);
    if (run === shown) frame ??= requestAnimationFrame(render);
    else render();
    shown = run;
  }
  keepResults(app);
  runs.watch(schedule);
  tabs.watch(schedule);
}
