import { button, fill, h } from "../../dom.js";
import { readerLanguages } from "../../lookup/languages.js";
import { Labels } from "../../results/labels.js";
import type { View, ViewContext } from "../../results/view.js";
import { setPreferences } from "../../state/app.js";
import { ask } from "../../state/ask.js";
import { clipped, counted, messageOf } from "../../text.js";
import { Card, exploreButton, type Fact } from "../card.js";
import { choice, Frame, type Look, toggle, zoomButtons } from "../frame.js";
import { oneLine } from "../names.js";
import { Drawing } from "./drawing.js";
import { canExpand, expand, type Progress, START } from "./expand.js";
import { Model, type Node, titleOf, verbOf } from "./model.js";
import { readerOf } from "./statements.js";

const MAX_ROWS = 50_000;
const FROM_RESULT = { nodes: 300, edges: 1000 };
const IN_ALL = { nodes: 600, edges: 2000 };
/** Up to this many boxes of values are drawn at first, and up to so many on request. */
const VALUES = { atFirst: 25, most: 600 };
const MAX_FACTS = 60;
const KEYS = "Arrow keys pan, plus and minus zoom. The list Node opens a node's links.";

export class GraphView implements View {
  readonly element: HTMLElement;
  private readonly frame: Frame;
  private readonly canvas = h("div", {
    class: "picture-canvas graph",
    role: "application",
    "aria-roledescription": "graph",
    tabindex: 0,
  });
  private readonly card = new Card(this.canvas, () => this.choose(undefined));
  private readonly model: Model;
  private readonly labels: Labels;
  private readonly progress = new Map<Node, Progress>();
  private readonly rowsShown: number;
  private drawing: Drawing | undefined;
  private chosen: Node | undefined;
  private expanding: Node | undefined;
  private wantsValues: boolean;
  /** How the last expansion went. */
  private news = "";

  constructor(private readonly context: ViewContext) {
    const { app, run } = context;
    this.model = new Model(readerLanguages(app));
    this.frame = new Frame(run, (look, before) => this.draw(look, before));
    this.element = this.frame.element;
    this.labels = new Labels({
      languages: this.model.languages,
      select: (query, signal) => ask(app, run.options.backend ?? "", query, signal),
      wanted: () => this.unnamed.flatMap(({ term }) => (term.type === "uri" ? term.value : [])),
      onFound: () => this.showLabels(),
      onFailure: (error) => {
        this.news = `Labels could not be fetched: ${clipped(messageOf(error), 200)}`;
        this.describe();
      },
    });
    const rows = run.rows.slice(0, MAX_ROWS).map(readerOf(run));
    const left = new Set(this.model.add(rows.flat(), FROM_RESULT.nodes, FROM_RESULT.edges));
    this.rowsShown = rows.filter((row) => row.length > 0 && !row.some((s) => left.has(s))).length;
    this.wantsValues = this.valueCount <= VALUES.atFirst;
    const zoom = zoomButtons(
      (steps) => this.drawing?.zoom(steps),
      () => this.drawing?.fit(),
    );
    fill(this.frame.stage, this.canvas, zoom, this.card.element);
    this.describe();
  }

  shown(): void {
    this.frame.shown();
    this.followLabels();
  }

  dispose(): void {
    this.drawing?.dispose();
    this.drawing = undefined;
    this.labels.pause();
    this.frame.dispose();
  }

  private get unnamed(): Node[] {
    return [...this.model.nodes.values()].filter(({ label, term }) => !label && canExpand(term));
  }

  /** The table's switch too. */
  private get wantsLabels(): boolean {
    return this.context.app.preferences.value.showLabels === true;
  }

  private followLabels(): void {
    if (this.wantsLabels) this.labels.follow();
    else this.labels.pause();
    this.showLabels();
  }

  private showLabels(): void {
    for (const node of this.unnamed) {
      const label = this.wantsLabels && node.term.type === "uri" && this.labels.of(node.term.value);
      node.fetchedLabel = label ? oneLine(label) : undefined;
    }
    this.drawing?.rename(this.model);
    this.choose(this.chosen);
  }

  private get valueCount(): number {
    const all = [...this.model.nodes.values()].flatMap(({ values }) => [...values.values()]);
    return all.filter(({ isLabel }) => !isLabel).length;
  }

  private get showsValues(): boolean {
    return this.wantsValues && this.valueCount <= VALUES.most;
  }

  private draw(look: Look, before: Look | undefined): void {
    this.drawing?.resize();
    this.drawing ??= new Drawing(this.canvas, {
      onPick: (node) => this.choose(node),
      onOpen: (node) => void this.expand(node),
    });
    if (look.palette !== before?.palette) this.drawing.setPalette(look.palette);
    if (!before) this.redraw(true);
  }

  private redraw(afresh: boolean): void {
    this.drawing?.update(this.model, this.showsValues, afresh);
    this.choose(this.chosen);
  }

  private describe(): void {
    const { model, valueCount, rowsShown } = this;
    const { run } = this.context;
    const nodes = [...model.nodes.values()];
    const names = nodes
      .map((node) => [node.id, clipped(titleOf(node), 60)] as const)
      .sort((a, b) => a[1].localeCompare(b[1]));
    this.frame.setControls(
      choice("Node", [["", "None"], ...names], this.chosen?.id ?? "", (chosen) =>
        this.choose(nodes.find(({ id }) => id === chosen)),
      ),
      this.unnamed.length > 0 &&
        toggle("Labels", this.wantsLabels, (showLabels) => {
          setPreferences(this.context.app, { showLabels });
          this.followLabels();
        }),
      valueCount > 0 &&
        valueCount <= VALUES.most &&
        toggle("Values", this.wantsValues, (on) => {
          this.wantsValues = on;
          this.redraw(true);
        }),
      button("Tidy up", () => this.redraw(true), { class: "last", name: "tidy" }),
    );
    const size = `${counted(model.nodes.size, "node")} and ${counted(model.edges.size, "link")}.`;
    this.canvas.ariaLabel = `Graph of ${size} ${KEYS}`;
    this.frame.say(
      size,
      model.soleVerb && `Each link is ${model.soleVerb}.`,
      rowsShown < run.rows.length &&
        `Showing ${rowsShown.toLocaleString("en")} of ${counted(run.rows.length, run.unit)}.`,
      valueCount > 0 && !this.showsValues && "Values are in each node's details.",
      this.news || "Double-click a node to expand it.",
    );
  }

  private choose(node: Node | undefined, withNeighbours = false): void {
    this.chosen = node;
    this.describe();
    if (node) this.card.show(titleOf(node), this.actionsOf(node), this.factsOf(node));
    else this.card.close();
    this.drawing?.choose(node, this.card.element, withNeighbours);
  }

  private actionsOf(node: Node): HTMLElement[] {
    const { term } = node;
    if (term.type !== "uri") return [];
    const explore = exploreButton(this.context.run, term.value, "Explore", "");
    const progress = this.progress.get(node);
    if (!canExpand(term) || progress?.parts.length === 0) return [explore];
    const attributes = { name: "expand", "aria-busy": this.expanding === node };
    const label = progress ? "Expand more" : "Expand";
    return [button(label, () => this.expand(node), attributes), explore];
  }

  private factsOf(node: Node): Fact[] {
    const { model } = this;
    const link = (other: Node): HTMLElement =>
      button(titleOf(other), () => this.choose(other), { class: "link" });
    const edges = [...model.edges.values()];
    const facts = [
      ...[...node.values.values()].map((v): Fact => [
        verbOf(v.predicate),
        model.textOf(v).join(""),
      ]),
      ...edges
        .filter(({ source }) => source === node)
        .map(({ predicate, target }): Fact => [verbOf(predicate) || "to", link(target)]),
      ...edges
        .filter(({ source, target }) => target === node && source !== node)
        .map(({ predicate, source }): Fact => [`← ${verbOf(predicate) || "from"}`, link(source)]),
    ];
    const more = facts.length - MAX_FACTS;
    return more > 0 ? [...facts.slice(0, MAX_FACTS), ["…", `${more} more`]] : facts;
  }

  private async expand(node: Node): Promise<void> {
    if (this.expanding) return;
    this.expanding = node;
    this.news = `Asking for the links of ${titleOf(node)}…`;
    this.choose(node);
    try {
      this.news = await this.fetchLinks(node);
    } catch (error) {
      this.news = `${titleOf(node)} could not be expanded: ${clipped(messageOf(error), 300)}`;
    }
    this.expanding = undefined;
    if (this.frame.signal.aborted) return;
    this.drawing?.update(this.model, this.showsValues, false);
    this.choose(this.chosen, this.chosen === node);
  }

  /** Returns what there is to say about it. */
  private async fetchLinks(node: Node): Promise<string> {
    const { model } = this;
    const { app, run } = this.context;
    const full = `The graph is full, at ${IN_ALL.nodes} nodes or ${counted(IN_ALL.edges, "link")}.`;
    if (node.term.type !== "uri") return "Only a node with an IRI can be expanded.";
    const from = this.progress.get(node) ?? START;
    const { statements, progress } = await expand(
      (query) => ask(app, run.options.backend ?? "", query, this.frame.signal),
      node.term,
      from,
      model.languages,
    );
    const before = model.edges.size;
    if (model.add(statements, IN_ALL.nodes, IN_ALL.edges).length > 0) return full;
    this.progress.set(node, progress);
    const rest = progress.parts.length > 0 ? "the endpoint has more" : "the endpoint has no more";
    return `${titleOf(node)}: ${counted(model.edges.size - before, "new link")}; ${rest}.`;
  }
}
