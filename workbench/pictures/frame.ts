// What every picture has: controls, a stage that knows its size and colours, and a note below.
import { button, type Child, fill, h } from "../dom.js";
import type { Run } from "../state/runs.js";
import { addStyles } from "../styles/add.js";
import css from "./pictures.css?inline";

const COLOURS = ["surface", "text", "muted", "line", "accent", "land", "border"] as const;

/** Plain colours: a canvas cannot read `var()` or `light-dark()`. */
export type Palette = Record<(typeof COLOURS)[number], string>;

export interface Look {
  width: number;
  height: number;
  palette: Palette;
}

export class Frame {
  readonly controls = h("div", { class: "picture-controls" });
  readonly stage = h("div", { class: "picture-stage" });
  readonly element: HTMLElement;
  /** Aborts when the picture is dropped. */
  readonly signal: AbortSignal;
  /** Undefined until the stage is first on show. */
  look: Look | undefined;
  private readonly note = h("p", { class: "picture-note", role: "status" });
  private readonly probes = COLOURS.map((name) => h("i", { class: `probe-${name}` }));
  private readonly life = new AbortController();
  private readonly sizes = new ResizeObserver(() => this.schedule());
  private pending = 0;

  /** `draw` is called when the stage is first on show, and when its size or colours have changed. */
  constructor(
    private readonly run: Run,
    private readonly draw: (look: Look, before: Look | undefined) => void,
    private readonly styles: string[] = [],
  ) {
    const probes = h("div", { class: "picture-probes" }, ...this.probes);
    // A probe's colour has a transition, which tells of a new theme whatever brought it.
    probes.addEventListener("transitionend", () => this.schedule());
    this.element = h("div", { class: "picture" }, this.controls, this.stage, this.note, probes);
    this.signal = this.life.signal;
    this.sizes.observe(this.stage);
  }

  shown(): void {
    for (const sheet of [...this.styles, css]) addStyles(this.element, sheet);
    this.schedule();
  }

  dispose(): void {
    this.life.abort();
    this.sizes.disconnect();
    cancelAnimationFrame(this.pending);
    fill(this.element);
  }

  /** Says what the picture leaves out, and returns all that was said. */
  say(...sentences: (string | false | undefined)[]): string {
    const cut = !this.run.isComplete && "The result itself is incomplete.";
    const text = [...sentences, cut].filter(Boolean).join(" ");
    if (this.note.textContent !== text) this.note.textContent = text;
    return text;
  }

  /** Replaces the controls, and keeps the focus on the one of the same name. */
  setControls(...controls: Child[]): void {
    const focused = this.controls.querySelector(":focus")?.getAttribute("name");
    fill(this.controls, ...controls);
    if (focused) this.controls.querySelector<HTMLElement>(`[name="${focused}"]`)?.focus();
  }

  private schedule(): void {
    cancelAnimationFrame(this.pending);
    if (!this.signal.aborted) this.pending = requestAnimationFrame(() => this.refresh());
  }

  private refresh(): void {
    const { clientWidth: width, clientHeight: height } = this.stage;
    if (width === 0 || height === 0) return;
    const colours = this.probes.map((probe, i) => [COLOURS[i], getComputedStyle(probe).color]);
    const look = { width, height, palette: Object.fromEntries(colours) as Palette };
    const before = this.look;
    if (JSON.stringify(look) === JSON.stringify(before)) return;
    if (before && JSON.stringify(look.palette) === JSON.stringify(before.palette)) {
      look.palette = before.palette;
    }
    this.look = look;
    this.draw(look, before);
  }
}

export function choice<Value extends string>(
  label: string,
  options: (readonly [value: Value, label: string])[],
  chosen: Value,
  choose: (value: Value) => void,
): HTMLElement {
  const items = options.map(([value, text]) =>
    h("option", { value, selected: value === chosen }, text),
  );
  const control = h("select", { name: label, "aria-label": label }, ...items);
  control.addEventListener("change", () => choose(control.value as Value));
  return h("label", {}, h("span", {}, label), control);
}

export function columnOptions(names: string[]): [string, string][] {
  return names.map((name) => [name, `?${name}`]);
}

export function toggle(label: string, checked: boolean, set: (on: boolean) => void): HTMLElement {
  const control = h("input", { type: "checkbox", name: label, checked });
  control.addEventListener("change", () => set(control.checked));
  return h("label", {}, control, h("span", {}, label));
}

export function zoomButtons(zoom: (steps: number) => void, fit: () => void): HTMLElement {
  return h(
    "div",
    { class: "picture-zoom" },
    button("+", () => zoom(1), { "aria-label": "Zoom in", title: "Zoom in" }),
    button("−", () => zoom(-1), { "aria-label": "Zoom out", title: "Zoom out" }),
    button("Fit", fit, { title: "Show everything" }),
  );
}
