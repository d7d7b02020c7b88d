// The panel beside the results, and the way back and forward through what it has shown.
import { button, fill, focusedIn, h, hasFocus, setAttributes } from "../dom.js";
import type { Editor } from "../panels/editor.js";
import type { App } from "../state/app.js";
import { addStyles } from "../styles/add.js";
import type { ExploreDetail } from "./event.js";
import css from "./explore.css?inline";
import { Page } from "./page.js";
import { Naming } from "./parts.js";
import { Source, type Target, targetOf } from "./source.js";
import { writeQuery } from "./write.js";

/** In a narrower pane, the panel covers the results. */
const ROOM_FOR_BOTH = 760;
const MOST_VISITS = 100;

interface Visit {
  iri: string;
  /** Kept for the way back, as it was left, unless it was still loading. */
  view?: { page: Page; source: Source; cancel: AbortController; scrollTop: number };
}

export class Explorer {
  private readonly panel: HTMLElement;
  private readonly scroller = h("div", { class: "explore-scroller" });
  private readonly origin = h("span", { class: "explore-origin" });
  private readonly back = this.tool("←", "Back", () => this.go(this.at - 1));
  private readonly forward = this.tool("→", "Forward", () => this.go(this.at + 1));
  private readonly resizes = new ResizeObserver(() => this.arrange());
  private visits: Visit[] = [];
  private at = -1;
  private target: Target | undefined;
  private resultBar: Element | null = null;
  private opener: Element | null = null;

  constructor(
    private readonly host: HTMLElement,
    private readonly app: App,
    private readonly editor: Editor,
  ) {
    const close = this.tool("×", "Close the explorer", () => this.close());
    const bar = h("div", { class: "explore-bar" }, this.back, this.forward, this.origin, close);
    this.panel = h(
      "section",
      { class: "explore-panel", "aria-label": "Explorer" },
      bar,
      this.scroller,
    );
    // A click on its text then leaves the focus inside, where the keys work.
    this.scroller.tabIndex = -1;
    host.addEventListener("keydown", (event) => this.onKey(event));
    app.signal.addEventListener("abort", () => this.close());
    let tab = app.tabs.active.id;
    app.tabs.watch(() => {
      if (tab !== app.tabs.active.id) this.close();
      tab = app.tabs.active.id;
    });
    let run = app.runs.of(tab);
    app.runs.watch(() => {
      // Else the result that the person has just asked for would be hidden.
      const latest = app.runs.of(tab);
      const isNew = latest !== run && latest?.state === "running";
      if (isNew && host.dataset.explorer === "over") this.close();
      run = latest;
    });
  }

  open({ iri, backend }: ExploreDetail): void {
    if (this.app.signal.aborted) return;
    const focused = focusedIn(this.host);
    if (!this.panel.contains(focused)) this.opener = focused;
    if (this.target?.backend !== backend) {
      this.forget(this.visits.splice(0));
      this.at = -1;
      this.target = targetOf(this.app, backend, this.editor.text);
      this.origin.textContent = backend;
    } else this.target.names.follow(this.editor.text);
    if (!this.panel.isConnected) {
      addStyles(this.host, css);
      this.host.append(this.panel);
      // The result's bar moves when something opens above it, which resizes the pane.
      for (const element of [this.host, ...this.host.children]) {
        if (element !== this.panel) this.resizes.observe(element);
      }
      this.arrange();
    }
    this.visit(iri);
  }

  private close(): void {
    if (!this.target) return;
    const hadFocus = hasFocus(this.panel);
    this.forget(this.visits.splice(0));
    this.target = undefined;
    this.resizes.disconnect();
    this.resultBar = null;
    this.panel.remove();
    fill(this.scroller);
    delete this.host.dataset.explorer;
    if (!hadFocus) return;
    const { opener } = this;
    if (opener instanceof HTMLElement || opener instanceof SVGElement)
      opener.focus({ preventScroll: true });
    if (!opener || focusedIn(this.host) !== opener) this.editor.view.focus();
  }

  private tool(sign: string, name: string, action: () => void): HTMLButtonElement {
    return button(sign, action, { class: "quiet icon", "aria-label": name, title: name });
  }

  /** Beside the rows, it starts below their bar: a narrowed bar would wrap, and move them. */
  private arrange(): void {
    const { host, resultBar: before } = this;
    const isBeside = host.offsetWidth >= ROOM_FOR_BOTH;
    host.dataset.explorer = isBeside ? "beside" : "over";
    const bar = (this.resultBar = host.querySelector(".result-bar"));
    // A new run has a new bar, and the old one's removal counts as a resize.
    if (before && bar !== before) this.resizes.unobserve(before);
    if (bar && bar !== before) requestAnimationFrame(() => this.watch(bar));
    const top = bar ? bar.getBoundingClientRect().bottom - host.getBoundingClientRect().top : 0;
    this.panel.style.top = isBeside ? `${top}px` : "";
  }

  /** Not from within the observer's own call, where a browser reports it as a loop. */
  private watch(bar: Element): void {
    if (bar === this.resultBar) this.resizes.observe(bar);
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.target || event.defaultPrevented) return;
    const step = event.altKey && { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === "Escape") this.close();
    else if (step && event.composedPath().includes(this.panel)) this.go(this.at + step);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private visit(iri: string): void {
    if (this.visits[this.at]?.iri !== iri) {
      this.forget(this.visits.splice(this.at + 1, Infinity, { iri }));
      if (this.visits.length > MOST_VISITS) {
        this.forget(this.visits.splice(0, 1));
        this.at--;
      }
      this.go(this.at + 1);
    }
    this.visits[this.at]?.view?.page.heading.focus({ preventScroll: true });
  }

  private go(to: number): void {
    const [left, next] = [this.visits[this.at], this.visits[to]];
    if (!next || !this.target) return;
    if (left?.view) left.view.scrollTop = this.scroller.scrollTop;
    if (left?.view?.source.isBusy) this.forget([left]);
    const hadFocus = hasFocus(this.scroller);
    this.at = to;
    next.view ??= this.createView(this.target, next.iri);
    fill(this.scroller, next.view.page.element);
    this.scroller.scrollTop = next.view.scrollTop;
    if (hadFocus) next.view.page.heading.focus({ preventScroll: true });
    // A disabled button would drop the focus.
    setAttributes(this.back, { "aria-disabled": to === 0 });
    setAttributes(this.forward, { "aria-disabled": to === this.visits.length - 1 });
  }

  private createView(target: Target, iri: string): NonNullable<Visit["view"]> {
    const cancel = new AbortController();
    const source = new Source(target, cancel.signal);
    const page = new Page(
      {
        source,
        naming: new Naming(source),
        visit: (next) => this.visit(next),
        write: (query) => {
          this.close();
          writeQuery(this.app, this.editor, target.backend, query);
        },
      },
      iri,
    );
    return { page, source, cancel, scrollTop: 0 };
  }

  private forget(visits: Visit[]): void {
    for (const visit of visits) {
      visit.view?.cancel.abort();
      visit.view = undefined;
    }
  }
}
