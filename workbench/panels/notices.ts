import { button, frameOf, h, type Place, saveFile } from "../dom.js";
import type { Notice } from "../options.js";

const MAX_NOTICES = 4;

const listOf = (place: Place): Element | null | undefined =>
  frameOf(place)?.querySelector("#notices");

export function withdraw(place: Place, topic: string): void {
  for (const notice of listOf(place)?.querySelectorAll<HTMLElement>(".notice") ?? []) {
    if (notice.dataset.topic === topic) notice.remove();
  }
}

/** Shows a line above the tabs until it is dismissed or acted on. */
export function notify(place: Place, given: Notice): void {
  const { message, action, topic = message, tone = "plain", stays } = given;
  const list = listOf(place);
  if (!list) return;
  const act = (): void => {
    if (!stays) notice.remove();
    action?.perform();
  };
  const notice: HTMLElement = h(
    "div",
    { class: `notice ${tone}`, "data-topic": topic, "data-stays": stays },
    h("p", {}, message),
    action && button(action.label, act),
    button("×", () => notice.remove(), { class: "quiet icon", "aria-label": "Dismiss" }),
  );
  withdraw(place, topic);
  list.append(notice);
  if (list.childElementCount > MAX_NOTICES)
    list.querySelector(".notice:not([data-stays])")?.remove();
}

/** Reports a problem, with the stored text that it is about on offer. */
export function showWarning(place: Place, message: string, storedText?: string): void {
  const perform = (): void => saveFile("playground-data.json", new Blob([storedText ?? ""]));
  const action = storedText === undefined ? undefined : { label: "Download them", perform };
  notify(place, { message, action, tone: "warning", stays: action !== undefined });
}
