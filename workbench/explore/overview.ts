// What an endpoint holds: its graphs, their classes, and each class's properties.
import { button, fill, h, hasFocus, openDialog } from "../dom.js";
import type { Editor } from "../panels/editor.js";
import type { App } from "../state/app.js";
import { addStyles } from "../styles/add.js";
import * as census from "./census.js";
import css from "./explore.css?inline";
import { classQuery, type FirstQuery, propertyQuery, triplesQuery } from "./first-query.js";
import { failure, Naming, note, waiting } from "./parts.js";
import { type Layout, Source, type Target, targetOf } from "./source.js";
import type { Scope } from "../lookup/sparql.js";
import { TallyView } from "./tally-view.js";
import { writeQuery } from "./write.js";

// Keys of the choices that are no IRI.
const DEFAULT_GRAPH = " default";
const ANY_GRAPH = " named";
const ANY_CLASS = " any";

class Overview {
  readonly element = h("div", { class: "explore-overview", tabindex: -1 });
  private readonly graphs = new TallyView("Graphs", true);
  private readonly classes = new TallyView("Classes", true);
  private readonly properties = new TallyView("Properties", false);
  private readonly cancels = new Map<TallyView, AbortController>();
  private layout: Layout = "default";

  constructor(
    private readonly target: Target,
    private readonly closed: AbortSignal,
    private readonly write: (query: FirstQuery) => void,
  ) {}

  async load(): Promise<void> {
    if (hasFocus(this.element)) this.element.focus();
    fill(this.element, waiting("Loading…"));
    try {
      this.layout = await new Source(this.target, this.closed).layout();
    } catch (error) {
      const what = `${this.target.backend} could not be read.`;
      return fill(
        this.element,
        failure(what, error, () => void this.load()),
      );
    }
    const { layout, graphs, classes, properties } = this;
    const columns = [layout !== "default" && graphs.element, classes.element, properties.element];
    fill(this.element, h("div", { class: "explore-columns" }, ...columns));
    this.pickGraph(layout === "named" ? ANY_GRAPH : DEFAULT_GRAPH, layout === "both");
    if (layout === "default") return;
    const any: [string, string] = [ANY_GRAPH, "All named graphs"];
    await graphs.load(this.sourceFor(graphs), {
      question: census.graphs(),
      unit: "triples",
      showsIris: true,
      empty: "No graph has an IRI for its name.",
      leading: layout === "both" ? [[DEFAULT_GRAPH, "Default graph"], any] : [any],
      onPick: (key) => this.pickGraph(key),
    });
  }

  /** Ends what the column was still asking. */
  private sourceFor(view: TallyView): Source {
    const cancel = new AbortController();
    this.cancels.get(view)?.abort();
    this.cancels.set(view, cancel);
    return new Source(this.target, AbortSignal.any([this.closed, cancel.signal]));
  }

  /** With `givesWay`, a default graph without classes yields to the named ones. */
  private pickGraph(key: string, givesWay = false): void {
    const scope = key === DEFAULT_GRAPH ? "default" : key === ANY_GRAPH ? "named" : { iri: key };
    let isPicked = false;
    const pick = (type: string): void => {
      isPicked = true;
      this.pickClass(scope, type);
    };
    this.graphs.mark(key);
    this.classes.mark(undefined);
    this.cancels.get(this.properties)?.abort();
    this.properties.clear();
    fill(this.properties.actions);
    this.properties.heading.textContent = "Properties";
    void this.classes.load(this.sourceFor(this.classes), {
      question: census.classes(scope, this.layout),
      unit: "things",
      empty: "Nothing here has a class.",
      leading: [[ANY_CLASS, "Everything"]],
      onPick: pick,
      onEntries: ([largest]) => {
        if (isPicked) return;
        if (!largest && givesWay) this.pickGraph(ANY_GRAPH);
        else pick(largest?.iri ?? ANY_CLASS);
      },
    });
  }

  private pickClass(scope: Scope, key: string): void {
    const { target, properties } = this;
    const type = key === ANY_CLASS ? undefined : key;
    const source = this.sourceFor(properties);
    this.classes.mark(key);
    void properties.load(source, {
      question: census.properties(scope, this.layout, type),
      unit: type === undefined ? "triples" : "things that have it",
      empty: "There are no triples here.",
      onPick: (property) => this.write(propertyQuery(target, scope, property, type)),
    });
    const name = type === undefined ? "everything" : new Naming(source).name(type, "short");
    fill(properties.heading, "Properties of ", name);

    const query = async (): Promise<void> => {
      if (type === undefined) return this.write(triplesQuery(target, scope));
      if (start.getAttribute("aria-busy")) return;
      start.setAttribute("aria-busy", "true");
      // A source of its own, so as not to wait behind a count.
      this.write(await classQuery(new Source(target, source.signal), scope, type));
    };
    const text = type === undefined ? "Query the triples" : "Query this class";
    // It fails only when the person has moved on.
    const start = button(text, () => query().catch(() => undefined), { class: "primary" });
    fill(properties.actions, start, h("small", {}, "or pick a property"));
  }
}

export function showOverview(app: App, editor: Editor): void {
  const endpoint = app.endpoints.find(app.tabs.active.endpoint);
  if (!endpoint) return void openDialog(app, "Overview", note("Choose an endpoint first."));
  const closed = new AbortController();
  const signal = AbortSignal.any([app.signal, closed.signal]);
  const overview = new Overview(targetOf(app, endpoint.name, editor.text), signal, (query) => {
    dialog.close();
    writeQuery(app, editor, endpoint.name, query);
  });
  const dialog = openDialog(app, `Overview of ${endpoint.name}`, overview.element);
  dialog.classList.add("explore-dialog");
  dialog.addEventListener("close", () => closed.abort());
  addStyles(dialog, css);
  void overview.load();
}
