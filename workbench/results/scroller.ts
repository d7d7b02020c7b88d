import { h } from "../dom.js";

/** Browsers cap an element's height, Firefox at 17 million pixels, and lose precision before. */
const MAX_HEIGHT = 4_000_000;
const WHEEL_LINE_HEIGHT = 16;

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(value, max));

/**
 * Scrolls content of any height. The `viewport` stays in place, and its owner draws there what
 * lies at `offset`. Past MAX_HEIGHT, a pixel of the scroll bar stands for several of the content.
 */
export class Scroller {
  readonly viewport = h("div", { class: "viewport", role: "presentation" });
  private readonly spacer = h("div", { class: "spacer", role: "presentation" }, this.viewport);
  readonly element = h("div", { class: "scroller" }, this.spacer);
  offset = 0;
  /** The visible height. */
  height = 0;
  private contentHeight = 0;
  /** Tells the user's scrolling from our own, which would round `offset`. */
  private knownTop = 0;
  private readonly observer = new ResizeObserver(() => this.onResize());

  constructor(private readonly draw: () => void) {
    this.element.addEventListener("scroll", () => {
      this.readScrollBar();
      draw();
    });
    this.element.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.observer.observe(this.element);
  }

  dispose(): void {
    this.observer.disconnect();
  }

  setContentHeight(height: number): void {
    if (height === this.contentHeight) return;
    this.readScrollBar();
    this.contentHeight = height;
    this.spacer.style.height = `${Math.min(height, MAX_HEIGHT)}px`;
    // While rows stream in, the scale changes, and what is being read must stay in place.
    this.scrollTo(this.offset);
  }

  scrollTo(offset: number): void {
    this.offset = clamp(offset, 0, this.range);
    const top = this.offset / this.scale;
    if (Math.abs(top - this.element.scrollTop) >= 1) this.element.scrollTop = top;
    this.knownTop = this.element.scrollTop;
    this.draw();
  }

  private get range(): number {
    return Math.max(0, this.contentHeight - this.height);
  }

  private get scale(): number {
    return Math.max(1, this.range / (MAX_HEIGHT - this.height));
  }

  private readScrollBar(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    // An element that is off the page has lost its position, and onResize gives it back.
    if (scrollTop === this.knownTop || this.height === 0 || clientHeight === 0) return;
    this.knownTop = scrollTop;
    const atEnd = scrollTop >= scrollHeight - clientHeight - 1;
    this.offset = atEnd ? this.range : Math.max(0, scrollTop * this.scale);
  }

  private onResize(): void {
    this.height = this.element.clientHeight;
    if (this.height === 0) return;
    this.viewport.style.height = `${this.height}px`;
    this.scrollTo(this.offset);
  }

  /** Scaled, a turn of the wheel would skip rows. */
  private onWheel(event: WheelEvent): void {
    if (this.scale === 1 || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    const unit = [1, WHEEL_LINE_HEIGHT, this.height][event.deltaMode] ?? 1;
    this.element.scrollLeft += event.deltaX * unit;
    this.scrollTo(this.offset + event.deltaY * unit);
  }
}
