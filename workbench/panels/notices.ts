import { button, byId, h, saveFile } from "../dom.js";

const MAX_NOTICES = 4;

interface Notice {
  message: string;
  action?: { label: string; perform: () => void };
  /** A notice replaces the earlier one of its topic. By default, that is its message. */
  topic?: string;
  tone?: "warning" | "plain";
  /** Neither its action nor newer notices take it away. */
  stays?: boolean;
}

export function withdraw(topic: string): void {
  for (const notice of byId("notices").querySelectorAll<HTMLElement>(".notice")) {
    if (notice.dataset.topic === topic) notice.remove();
  }
}

/** Shows a line above the tabs until it is dismissed or acted on. */
export function notify({ message, action, topic = message, tone = "plain", stays }: Notice): void {
  const list = byId("notices");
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
  withdraw(topic);
  list.append(notice);
  if (list.childElementCount > MAX_NOTICES)
    list.querySelector(".notice:not([data-stays])")?.remove();
}

/** Reports a problem, with the stored text that it is about on offer. */
export function showWarning(message: string, storedText?: string): void {
  const perform = (): void => saveFile("playground-data.json", new Blob([storedText ?? ""]));
  const action = storedText === undefined ? undefined : { label: "Download them", perform };
  notify({ message, action, tone: "warning", stays: action !== undefined });
}
