import { withoutSecrets } from "../../client/index.js";
import { copyButton, field, fill, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import { endpointsFor, linkParameters, readLink } from "../state/links.js";
import { type OpenedLink, writeLink } from "../state/links.js";
import { dropSecrets, findSecrets } from "../state/query-secrets.js";
import { clipped, isWebAddress, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { openEndpointForm } from "./endpoint-form.js";
import { notify, showWarning, withdraw } from "./notices.js";

const MAX_NAMED = 3;
const TOPIC = "link";

const quoted = (names: string[]): string =>
  clipped(names.map((name) => `"${name}"`).join(", "), 200);

/** No rule knows every name for a key, so the user sees which parameters stay. */
function describeLink(endpoint: string | undefined): string {
  if (!endpoint || !isWebAddress(endpoint)) return "It holds the query.";
  const { omitted, kept } = linkParameters(endpoint);
  const sentences = [
    "It holds the query and the endpoint's URL.",
    omitted.length > 0 && `Left out: ${quoted(omitted)}.`,
    kept.length > 0 && `Still in it: ${quoted(kept)}. Do not share it if that is a key.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function openShare(app: App, editor: Editor): void {
  const { tabs, endpoints } = app;
  const { title } = tabs.active;
  const endpoint = endpoints.find(tabs.active.endpoint)?.url;
  const input = h("input", { readonly: true });
  const actions = h("div", { class: "actions" });

  // In <http://example.org/item?key=7> the key is data, so only an endpoint's is dropped unasked.
  const urls = endpoints.all.flatMap(({ url, updateUrl }) => [url, updateUrl ?? url]);
  const { own, other } = findSecrets(editor.text, urls);
  const choices = [own, other].flatMap((finding) => {
    const { addresses, values } = finding;
    if (addresses.length + values.length === 0) return [];
    const box = h("input", { type: "checkbox", checked: finding === own });
    box.addEventListener("change", render);
    const label = box.checked
      ? "Leave out your endpoint's login or key, which the query holds"
      : "Leave out what looks like a login or key in the query";
    const names = addresses.slice(0, MAX_NAMED).map((url) => clipped(withoutSecrets(url), 80));
    const places = names.length > 0 ? `In ${names.join(", ")}` : undefined;
    return { finding, box, element: field(label, box, places) };
  });

  function render(): void {
    const dropped = choices.flatMap(({ box, finding }) => (box.checked ? finding : []));
    const query = dropSecrets(editor.text, dropped);
    input.value = writeLink(location.href, { title, query, endpoint });
    fill(actions, copyButton("Copy link", input.value));
  }

  render();
  openDialog(
    app,
    "Share this query",
    field("Link", input, describeLink(endpoint)),
    ...choices.map(({ element }) => element),
    actions,
  );
  input.select();
}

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
      action: { label: "Add this endpoint", perform: () => openEndpointForm(app, { url }, tab) },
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

export function followLinks(app: App): void {
  const follow = (): void => {
    if (!app.host.value.share) return;
    try {
      const shared = readLink(location.hash);
      if (!shared) return;
      openShared(app, shared);
      // Else a reload would open it again.
      history.replaceState(history.state, "", location.pathname + location.search);
    } catch (error) {
      showWarning(app, messageOf(error));
    }
  };
  addEventListener("hashchange", follow, { signal: app.signal });
  app.host.follow(["share"], follow);
}
