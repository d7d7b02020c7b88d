import { focusedIn, frameOf, h, hasFocus, type Place } from "../dom.js";

/**
 * Takes what is typed while a part is on its way. The function that it gives opens that part and
 * passes the keys on, unless the user has pressed Escape or gone elsewhere.
 */
export function holdKeys(place: Place): (open?: () => void) => void {
  const frame = frameOf(place);
  const focused = (): HTMLElement | null => frame && (focusedIn(frame) as HTMLElement | null);
  const origin = focused();
  // A real field, so that Backspace, pasting and composition work. It raises no phone's keyboard.
  const field = h("input", { class: "unseen held", inputmode: "none", "aria-label": "Loading" });
  let enter: KeyboardEvent | undefined;

  function release(open?: () => void): void {
    const isWanted = hasFocus(field);
    if (isWanted) origin?.focus({ preventScroll: true });
    field.remove();
    if (!isWanted || !open) return;
    open();
    const target = focused();
    if (!field.value || !target?.matches("input, [contenteditable]")) return;
    document.execCommand("insertText", false, field.value);
    // The search reads its field on this.
    target.dispatchEvent(new Event("change"));
    if (enter) target.dispatchEvent(new KeyboardEvent("keydown", enter));
  }

  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey) enter = event;
    if (event.key !== "Escape") return;
    event.preventDefault();
    release();
  });
  frame?.append(field);
  field.focus({ preventScroll: true });
  return release;
}
