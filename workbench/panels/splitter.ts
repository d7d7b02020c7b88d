import { setAttributes } from "../dom.js";
import { type App, setPreferences } from "../state/app.js";

const MIN_PERCENT = 10;
const MAX_PERCENT = 80;
const KEY_STEPS: Record<string, number> = { ArrowUp: -5, ArrowDown: 5 };

/** The handle between the editor and the results. */
export function mountSplitter(handle: HTMLElement, workbench: HTMLElement, app: App): void {
  let percent = 0;
  const resize = (wanted: number): void => {
    percent = Math.round(Math.min(MAX_PERCENT, Math.max(MIN_PERCENT, wanted)));
    workbench.style.setProperty("--editor-height", `${percent}%`);
    setAttributes(handle, { "aria-valuenow": percent });
  };
  const keep = (): void => setPreferences(app, { editorPercent: percent });
  setAttributes(handle, {
    role: "separator",
    tabindex: 0,
    "aria-label": "Editor height",
    "aria-controls": "source",
    "aria-valuemin": MIN_PERCENT,
    "aria-valuemax": MAX_PERCENT,
  });
  app.preferences.watch(() => resize(app.preferences.value.editorPercent));

  handle.addEventListener("keydown", (event) => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    resize(percent + step);
    keep();
  });

  let grip = { y: 0, percent: 0 };
  handle.addEventListener("pointerdown", ({ pointerId, clientY }) => {
    grip = { y: clientY, percent };
    handle.setPointerCapture(pointerId);
  });
  handle.addEventListener("pointermove", ({ pointerId, clientY }) => {
    if (!handle.hasPointerCapture(pointerId)) return;
    resize(grip.percent + ((clientY - grip.y) / workbench.clientHeight) * 100);
  });
  handle.addEventListener("lostpointercapture", keep);
}
