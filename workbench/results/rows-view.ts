import type { Row, Term } from "../../client/index.js";
import { fill, h } from "../dom.js";
import { readerLanguages } from "../lookup/languages.js";
import { Names } from "../lookup/names.js";
import { type App, setPreferences } from "../state/app.js";
import { ask } from "../state/ask.js";
import type { Run } from "../state/runs.js";
import { clipped, counted, messageOf } from "../text.js";
import { filterRows, MAX_ARRANGED_ROWS, type Order, sortRows } from "./arrange.js";
import { Labels } from "./labels.js";
import { TableInput } from "./table-input.js";
import { Table } from "./table.js";
import { renderTerm } from "./term.js";

const TOO_LONG = `Filtering and sorting are for results of up to ${counted(MAX_ARRANGED_ROWS, "row")}.`;
const MESSAGE_MS = 4000;

function irisOf(term: Term): string[] {
  if (term.type === "triple") return Object.values(term.value).flatMap(irisOf);
  return term.type === "uri" ? [term.value] : [];
}

/** The rows of one run, as a table to filter and sort. */
export class RowsView {
  readonly element = h("div", { class: "rows-view" });
  /** For the bar above. */
  readonly filter = h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter rows",
  });
  /** For the bar above. */
  readonly switches = h("div", { class: "group switches" });
  /** Those that the filter leaves, in the chosen order. */
  rows: Row[];
  private readonly table: Table;
  private readonly note = h("p", { class: "rows-note", role: "status" });
  /** Lies over the table, whose rows would otherwise move under the pointer. */
  private readonly message = h("p", { class: "rows-message", role: "status" });
  private readonly showDatatypes = this.addSwitch("Datatypes", "showDatatypes");
  private readonly showLabels = this.addSwitch("Labels", "showLabels");
  private readonly backend: string;
  private readonly names: Names;
  private readonly unwatch: (() => void)[];
  private labels: Labels | undefined;
  private labelProblem = "";
  private isSizedForLabels = false;
  private look = "";
  private messageTimer: number | undefined;
  private order: Order | undefined;
  private sorted: Row[];

  constructor(
    private readonly app: App,
    private readonly run: Run,
    widths: Map<string, number>,
  ) {
    this.backend = run.options.backend ?? "";
    this.names = new Names(app.endpoints.named(this.backend)?.prefixMap, run.query);
    this.rows = this.sorted = run.rows;
    this.table = new Table(run.vars ?? [], {
      widths,
      renderCell: (term) => this.renderCell(term),
      onRowsInView: () => this.followLabels(),
    });
    new TableInput(this.table, {
      backend: this.backend,
      sortBy: (name) => this.sortBy(name),
      tell: (message) => this.tell(message),
    });
    this.filter.addEventListener("input", () => this.applyFilter());
    fill(this.element, this.table.element, this.note, this.message);
    this.unwatch = [app.preferences, app.host].map((it) => it.watch(() => this.applyPreferences()));
  }

  update(): void {
    this.filter.disabled = !this.canArrange;
    this.filter.title = this.run.rows.length > MAX_ARRANGED_ROWS ? TOO_LONG : "";
    this.table.show(this.rows, this.order);
    const note = `${this.describeRows()} ${this.labelProblem}`.trim();
    if (this.note.textContent !== note) this.note.textContent = note;
  }

  shown(): void {
    this.followLabels();
  }

  dispose(): void {
    for (const unwatch of this.unwatch) unwatch();
    this.labels?.pause();
    this.table.scroller.dispose();
    clearTimeout(this.messageTimer);
  }

  private addSwitch(label: string, preference: string): HTMLInputElement {
    const box = h("input", { type: "checkbox" });
    box.addEventListener("change", () => setPreferences(this.app, { [preference]: box.checked }));
    this.switches.append(h("label", {}, box, label));
    return box;
  }

  private applyPreferences(): void {
    const { showDatatypes, showLabels } = this.app.preferences.value;
    const languages = readerLanguages(this.app);
    const look = JSON.stringify([showDatatypes, showLabels, languages]);
    if (look === this.look) return;
    this.look = look;
    this.showDatatypes.checked = showDatatypes === true;
    this.showLabels.checked = showLabels === true;
    this.labels?.pause();
    this.labelProblem = "";
    if (String(this.labels?.source.languages) !== String(languages)) {
      this.labels = this.createLabels(languages);
    }
    this.update();
    this.table.repaint(() => true);
    this.table.measure();
    this.followLabels();
  }

  private createLabels(languages: string[]): Labels {
    const { table } = this;
    this.isSizedForLabels = false;
    return new Labels({
      languages,
      select: (query, signal) => ask(this.app, this.backend, query, signal),
      wanted: () =>
        this.element.isConnected
          ? table.rowsInView.flatMap((row) => Object.values(row).flatMap(irisOf))
          : [],
      onFound: (iris) => {
        table.repaint((term) => irisOf(term).some((iri) => iris.has(iri)));
        // Only once: columns that move while one scrolls are hard to read.
        if (!this.isSizedForLabels) table.measure();
        this.isSizedForLabels = true;
      },
      onFailure: (error) => {
        this.labelProblem = `Labels could not be fetched: ${clipped(messageOf(error), 200)}`;
        this.update();
      },
    });
  }

  private followLabels(): void {
    if (this.showLabels.checked) this.labels?.follow();
  }

  private renderCell(term: Term): HTMLElement[] {
    return renderTerm(term, {
      backend: this.backend,
      hidesDatatype: !this.showDatatypes.checked,
      curieOf: (iri) => this.names.curie(iri),
      labelOf: (iri) => (this.showLabels.checked ? this.labels?.of(iri) : undefined),
      cutsInMiddle: true,
    });
  }

  private get canArrange(): boolean {
    return this.run.state !== "running" && this.run.rows.length <= MAX_ARRANGED_ROWS;
  }

  private describeRows(): string {
    const { run, rows } = this;
    if (this.filter.value.trim()) return `The filter leaves ${counted(rows.length, "row")}.`;
    return rows.length === 0 && run.isComplete ? "Nothing matches this query." : "";
  }

  private tell(message: string): void {
    this.message.textContent = message;
    clearTimeout(this.messageTimer);
    this.messageTimer = window.setTimeout(() => fill(this.message), MESSAGE_MS);
  }

  private sortBy(name: string): void {
    if (this.run.rows.length > MAX_ARRANGED_ROWS) return this.tell(TOO_LONG);
    if (!this.canArrange) return this.tell("Rows can be sorted once all have arrived.");
    const current = this.order?.name === name ? this.order.direction : undefined;
    const direction = current ? "descending" : "ascending";
    this.order = current === "descending" ? undefined : { name, direction };
    this.sorted = sortRows(this.run.rows, this.order);
    this.applyFilter();
  }

  private applyFilter(): void {
    this.rows = filterRows(this.sorted, this.filter.value);
    this.update();
  }
}
