import { button, byId, h, saveFile } from "../dom.js";

const MAX_NOTICES = 4;

interface Notice {
  message: string;
  action?: { label: string; perform: () => void };
  /** A notice replaces the earlier one of its topic. By default, that is its message. */
  topic?: string;
  tone?: "warning" | "plain";
}

/** Shows a line above the tabs until it is dismissed or acted on. */
export function notify({ message, action, topic = message, tone = "plain" }: Notice): void {
  const list = byId("notices");
  const act = (): void => {
    notice.remove();
    action?.perform();
  };
  const notice: HTMLElement = h(
    "div",
    { class: `notice ${tone}`, "data-topic": topic },
    h("p", {}, message),
    action && button(action.label, act),
    button("×", () => notice.remove(), { class: "quiet icon", "aria-label": "Dismiss" }),
  );
  for (const other of list.querySelectorAll<HTMLElement>(".notice")) {
    if (other.dataset.topic === topic) other.remove();
  }
  list.append(notice);
  if (list.childElementCount > MAX_NOTICES) list.firstElementChild?.remove();
}

/** Reports a problem, with the stored text that it is about on offer. */
export function warn(message: string, storedText?: string): void {
  const perform = (): void => saveFile("playground-data.json", new Blob([storedText ?? ""]));
  const action = storedText === undefined ? undefined : { label: "Download them", perform };
  notify({ message, action, tone: "warning" });
}
