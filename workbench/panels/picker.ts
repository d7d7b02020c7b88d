import { isSameEndpoint, withoutSecrets } from "../../client/index.js";
import { button, fill, h, hasFocus, setAttributes } from "../dom.js";
import type { App } from "../state/app.js";
import { readPastedAddress } from "../state/endpoint-input.js";
import type { EndpointStatus } from "../state/endpoints.js";
import type { Endpoint } from "../state/formats.js";
import { isWebAddress, messageOf, newId, uniqueName } from "../text.js";
import { withDialogs } from "./lazy.js";
import { notify, withdraw } from "./notices.js";
import { showStatus } from "./status.js";

const CHECK_INTERVAL_MS = 60_000;
const RETRY_INTERVAL_MS = 15_000;
const TOPIC = "address";

const currentOf = ({ endpoints, tabs }: App): Endpoint | undefined =>
  endpoints.find(tabs.active.endpoint);

/** The endpoint at `url`, which is added if it is new. */
function endpointAt({ endpoints }: App, url: string): Endpoint {
  const fitting = endpoints.all.filter((known) => isSameEndpoint(known.url, url));
  // Another key is another endpoint. With none given, a single one that has a key is meant.
  const isPlain = withoutSecrets(url) === url && fitting.length === 1;
  const known = fitting.find((endpoint) => isPlain || endpoint.url === url);
  if (known) return known;
  const names = endpoints.all.map(({ name }) => name);
  const { host, pathname } = new URL(url);
  const name = uniqueName(names.includes(host) ? host + pathname : host, names);
  const added = { id: newId(), name, url };
  endpoints.save(added);
  return added;
}

/** Shows the current endpoint's URL, and takes another, pasted or typed. */
function addressField(app: App, list: HTMLElement): HTMLElement {
  const { endpoints, tabs } = app;
  const input = h("input", {
    ...{ type: "url", "aria-label": "Endpoint address", placeholder: "Paste an endpoint's URL" },
    ...{ spellcheck: "false", autocapitalize: "off", autocomplete: "off" },
  });
  let shown = "";

  function reset(): void {
    input.value = shown;
    setAttributes(input, { "aria-invalid": undefined });
    withdraw(app, TOPIC);
  }

  /** Says whether the tab now has the endpoint that the field shows. */
  function commit(): boolean {
    try {
      if (input.value.trim() && input.value !== shown) {
        const { url, query } = readPastedAddress(input.value, document.baseURI);
        const endpoint = endpointAt(app, url).id;
        if (query) tabs.open({ title: "Query", query, endpoint });
        else tabs.edit(tabs.active.id, { endpoint });
      }
      reset();
      return true;
    } catch (error) {
      setAttributes(input, { "aria-invalid": true });
      const message = `The endpoint was not changed. ${messageOf(error)}`;
      notify(app, { message, topic: TOPIC, tone: "warning" });
      return false;
    }
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain").trim() ?? "";
    // Anything else is a piece of an address, and goes where the cursor is.
    if (!isWebAddress(text) || !(hasFocus(input) || hasFocus(list))) return;
    event.preventDefault();
    event.stopPropagation();
    input.value = text;
    commit();
  }

  // With the focus on a list, the browser sends a paste to wherever the selection was last.
  addEventListener("paste", paste, { capture: true, signal: app.signal });
  input.addEventListener("focus", () => input.select());
  input.addEventListener("change", commit);
  input.addEventListener("keydown", (event) => {
    // Ctrl+Enter goes on to run the query, but not on the earlier endpoint.
    if (event.key === "Enter" && !commit()) event.stopPropagation();
    if (event.key !== "Escape" || input.value === shown) return;
    // It would also close a dialog that the page has put around the workbench.
    event.preventDefault();
    reset();
  });
  const render = (): void => {
    const url = currentOf(app)?.url;
    const address = url && isWebAddress(url) ? withoutSecrets(url) : "";
    if (address === shown) return;
    shown = address;
    reset();
  };
  tabs.watch(render);
  endpoints.watch(render);
  return input;
}

function keepChecking(app: App): void {
  const { endpoints, host, signal } = app;
  const checkIf = (due: EndpointStatus) => (): void => {
    const current = currentOf(app);
    if (current && host.value.picker && !document.hidden && endpoints.statusOf(current) === due) {
      void endpoints.check(current);
    }
  };
  const timers = [
    setInterval(checkIf("Online"), CHECK_INTERVAL_MS),
    setInterval(checkIf("Unreachable"), RETRY_INTERVAL_MS),
  ];
  signal.addEventListener("abort", () => timers.forEach(clearInterval));
}

export function endpointPicker(app: App): HTMLElement {
  const { endpoints, tabs } = app;
  const list = h("select", { "aria-label": "Endpoint" });
  const status = h("span", { role: "status", "aria-label": "Endpoint status" });
  list.addEventListener("change", () => tabs.edit(tabs.active.id, { endpoint: list.value }));

  let rendered = "";
  const render = (): void => {
    const current = currentOf(app);
    showStatus(status, current && endpoints.statusOf(current));
    list.title = current?.url ?? "";
    // Replacing the options would close the list under the user's hand.
    const outline = JSON.stringify([current?.id, endpoints.all.map(({ id, name }) => [id, name])]);
    if (outline === rendered) return;
    rendered = outline;
    fill(
      list,
      !current && h("option", { value: "" }, "No endpoint"),
      ...endpoints.all.map(({ id, name }) => h("option", { value: id }, name)),
    );
    list.value = current?.id ?? "";
  };
  tabs.watch(render);
  endpoints.watch(render);
  keepChecking(app);

  const choice = h("div", { class: "choice" }, list, addressField(app, list));
  const manage = button(
    "Endpoints",
    () => withDialogs(app, (dialogs) => dialogs.openEndpoints(app)),
    { "aria-haspopup": "dialog" },
  );
  return h("div", { class: "group picker" }, choice, status, manage);
}
