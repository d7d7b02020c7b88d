import type { App } from "../state/app.js";
import { endpointsFor, type OpenedLink, readLink } from "../state/links.js";
import { clipped, messageOf, quoted } from "../text.js";
import { withDialogs } from "./lazy.js";
import { notify, showWarning, withdraw } from "./notices.js";

const TOPIC = "link";

/** A link opens a tab and no more: it runs nothing, and contacts no endpoint that is new. */
function openShared(app: App, link: OpenedLink): void {
  const { tabs, endpoints } = app;
  const { title, query, endpoint: url, omitted } = link;
  const fitting = endpointsFor(link, endpoints.all);
  const { picker } = app.host.value;
  const endpoint = (fitting.length === 1 && fitting[0]?.id) || (picker ? "" : tabs.active.endpoint);
  // The editor may hold newer text than the tab that seems the same.
  tabs.refresh();
  const same = tabs.all.find((tab) => tab.query === query && tab.endpoint === endpoint);
  if (same) tabs.activate(same.id);
  else tabs.open({ title: clipped(title, 80), query, endpoint });
  withdraw(app, TOPIC);
  if (!url) return;

  const tab = tabs.active.id;
  const names = quoted(fitting.map(({ name }) => name));
  const shared = `This query was shared for ${clipped(url, 200)}`;
  const gap = omitted ? ` The link leaves out ${quoted(omitted)} of that URL.` : "";
  if (!picker) {
    if (fitting.length === 0)
      notify(app, { message: `${shared}, which this page does not use.`, topic: TOPIC });
  } else if (fitting.length === 0) {
    notify(app, {
      message: `${shared}, which is not among your endpoints.${gap}`,
      action: {
        label: "Add this endpoint",
        perform: () => withDialogs(app, (dialogs) => dialogs.openEndpointForm(app, { url }, tab)),
      },
    });
  } else if (fitting.length > 1) {
    const message = `${shared}, which fits several of your endpoints: ${names}. Choose one.`;
    notify(app, { message, topic: TOPIC, tone: "warning" });
  } else if (omitted) {
    notify(app, {
      message: `${shared}.${gap} Check that ${names} is the one meant.`,
      topic: TOPIC,
    });
  }
}

/** Opens the share link in the page's address, if there is one. */
export function openLink(app: App): void {
  try {
    const shared = readLink(location.hash);
    if (!shared) return;
    openShared(app, shared);
    // Else a reload would open it again.
    history.replaceState(history.state, "", location.pathname + location.search);
  } catch (error) {
    showWarning(app, messageOf(error));
  }
}
