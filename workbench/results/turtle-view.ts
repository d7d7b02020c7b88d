import type { Row } from "../../client/index.js";
import { h } from "../dom.js";
import type { Run } from "../state/runs.js";
import { counted } from "../text.js";
import { turtleText } from "./syntax.js";

const MAX_TRIPLES = 2000;

/** A graph's text: Turtle, or TriG if it has quads. */
export class TurtleView {
  readonly syntax: string;
  private readonly text = h("pre", { tabindex: 0, role: "region" });
  private readonly note = h("p", { class: "rows-note", role: "status" });
  readonly element = h("div", { class: "rows-view" }, this.text, this.note);

  /** `rows` gives those that the table's filter leaves, in its order. */
  constructor(
    private readonly run: Run,
    private readonly rows: () => Row[],
  ) {
    this.syntax = this.text.ariaLabel = run.hasNamedGraphs ? "TriG" : "Turtle";
  }

  shown(): void {
    const { run } = this;
    const rows = this.rows();
    const text = turtleText(rows.slice(0, MAX_TRIPLES));
    if (this.text.textContent !== text) this.text.textContent = text;
    const notes = [
      rows.length < run.rows.length && `The filter leaves ${counted(rows.length, run.unit)}.`,
      rows.length > MAX_TRIPLES &&
        `These are the first ${counted(MAX_TRIPLES, run.unit)}. The download has all.`,
    ];
    this.note.textContent = notes.filter(Boolean).join(" ");
  }
}
