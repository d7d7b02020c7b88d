// Tells of text that the browser does not hold, and keeps the page from being left over it.
import { saveFile } from "../dom.js";
import type { App } from "../state/app.js";
import { notify, withdraw } from "./notices.js";

const TOPIC = "unsaved";

export function guardUnsaved(app: App): void {
  const { tabs, endpoints, signal } = app;
  const download = (): void => {
    for (const { title, query } of tabs.unsaved) saveFile(`${title}.rq`, new Blob([query]));
  };

  let told = "";
  tabs.watch(() => {
    const titles = tabs.unsaved.map(({ title }) => `"${title}"`).join(", ");
    if (titles === told) return;
    told = titles;
    if (!titles) return withdraw(app, TOPIC);
    const advice = tabs.closed.length > 0 ? " Deleting closed tabs may make room." : "";
    notify(app, {
      message: `The browser does not save the text of ${titles}: it is lost when you leave.${advice}`,
      action: { label: "Download the text", perform: download },
      topic: TOPIC,
      tone: "warning",
      stays: true,
    });
  });

  tabs.onFork(({ original, copy }) => {
    const cause = `Another window has also changed "${original.title}".`;
    notify(app, { message: `${cause} Your text is now in "${copy.title}".` });
  });

  addEventListener(
    "beforeunload",
    (event) => {
      tabs.refresh();
      if (tabs.unsaved.length > 0 || endpoints.isUnsaved) event.preventDefault();
    },
    { signal },
  );
}
