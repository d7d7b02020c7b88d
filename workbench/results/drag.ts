import { clamp } from "./scroller.js";

/** Of the way by which the pointer is past an edge, the part that is scrolled in each frame. */
const SCROLL_RATE = 0.3;

export interface Drag {
  /** The cell in which it began. Within that, a drag selects text. */
  origin: DOMRect;
  /** The area past whose edges the table scrolls. */
  area: DOMRect;
  /** Called in each frame, with a point in the area and the pixels to scroll by. */
  reach: (x: number, y: number, scrollX: number, scrollY: number) => void;
}

/** Follows the pointer that has gone down in `grid`, until it is lifted. */
export function followDrag(grid: HTMLElement, pointer: PointerEvent, drag: Drag): void {
  const { origin, area } = drag;
  const ended = new AbortController();
  const { signal } = ended;
  let { clientX, clientY } = pointer;

  const step = (): void => {
    if (signal.aborted || !grid.isConnected) return end();
    const x = clamp(clientX, area.left, area.right - 1);
    const y = clamp(clientY, area.top, area.bottom - 1);
    drag.reach(x, y, (clientX - x) * SCROLL_RATE, (clientY - y) * SCROLL_RATE);
    getSelection()?.removeAllRanges();
  };
  const repeat = (): void => {
    step();
    if (!signal.aborted) requestAnimationFrame(repeat);
  };
  const end = (): void => {
    ended.abort();
    grid.classList.remove("dragging");
  };
  const move = (event: PointerEvent): void => {
    if (event.buttons === 0) return end();
    ({ clientX, clientY } = event);
    if (grid.classList.contains("dragging")) return;
    const { left, right, top, bottom } = origin;
    if (clamp(clientX, left, right) === clientX && clamp(clientY, top, bottom) === clientY) return;
    // Only now, since a captured pointer's click would miss the link that it went down on.
    grid.setPointerCapture(event.pointerId);
    grid.classList.add("dragging");
    repeat();
  };
  const lift = (): void => {
    if (grid.classList.contains("dragging")) step();
    end();
  };
  grid.addEventListener("pointermove", move, { signal });
  grid.addEventListener("pointerleave", move, { signal });
  grid.addEventListener("pointerup", lift, { signal });
  grid.addEventListener("pointercancel", end, { signal });
}
