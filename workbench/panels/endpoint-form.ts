import { ENGINES } from "../../client/index.js";
import { button, field, h, openDialog, select } from "../dom.js";
import type { App } from "../state/app.js";
import {
  readAccessToken,
  readAddress,
  readPrefixes,
  writePrefixes,
} from "../state/endpoint-input.js";
import type { Endpoint } from "../state/formats.js";
import { merge } from "../state/merge.js";
import { messageOf, newId, uniqueName } from "../text.js";

const ENGINE_OPTIONS = {
  "": "Other or unknown",
  ...Object.fromEntries(ENGINES.map((e) => [e, e])),
};

/** Reads a control. If that fails, the control is named in the error and gets the focus. */
function read<Value>(
  control: HTMLInputElement | HTMLTextAreaElement,
  parse: (text: string) => Value,
): Value {
  try {
    control.removeAttribute("aria-invalid");
    return parse(control.value);
  } catch (error) {
    control.setAttribute("aria-invalid", "true");
    control.closest("details")?.setAttribute("open", "");
    control.focus();
    throw new Error(`${control.labels?.[0]?.textContent}: ${messageOf(error)}`, { cause: error });
  }
}

/** Edits `given` if it has an id. Otherwise adds an endpoint, which `tab` then uses. */
export function openEndpointForm(
  app: App,
  given: Partial<Endpoint> = {},
  tab = app.tabs.active.id,
): void {
  const { endpoints, tabs } = app;
  const existing = endpoints.find(given.id ?? "");
  const disabled = existing && endpoints.isProvided(existing);
  const text = { disabled, spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  const url = h("input", { ...text, type: "url", value: given.url });
  const name = h("input", { ...text, value: given.name, maxlength: 80 });
  const token = h("input", { type: "password", autocomplete: "off" });
  token.value = (existing && endpoints.tokenOf(existing)) ?? "";
  const engine = select(ENGINE_OPTIONS, given.engine ?? "");
  const prefixes = h("textarea", { ...text, rows: 4 }, writePrefixes(given.prefixMap ?? {}));
  const updateUrl = h("input", { ...text, type: "url", value: given.updateUrl });
  const method = select({ POST: "POST", GET: "GET" }, given.requestMethod ?? "POST");
  const implicit = h("input", { type: "checkbox", disabled, checked: given.implicitPrefixes });
  const cookies = h("input", {
    type: "checkbox",
    disabled,
    checked: given.credentials === "include",
  });
  engine.disabled = method.disabled = Boolean(disabled);
  const problem = h("p", { class: "problem", role: "alert" });

  // A token goes only to the address that it was typed for.
  const filledToken = token.value;
  for (const address of [url, updateUrl]) {
    address.addEventListener("input", () => {
      if (token.value === filledToken) token.value = "";
    });
  }

  function readEndpoint(): Endpoint {
    const address = read(url, readAddress);
    const taken = endpoints.all.filter(({ id }) => id !== given.id).map((other) => other.name);
    return {
      ...given,
      id: given.id ?? newId(),
      url: address,
      name: read(name, (typed) => {
        if (taken.includes(typed.trim())) throw new Error("Another endpoint has this name.");
        return typed.trim() || uniqueName(new URL(address).host, taken);
      }),
      engine: ENGINES.find((known) => known === engine.value),
      prefixMap: read(prefixes, readPrefixes),
      updateUrl: read(updateUrl, (typed) => (typed.trim() ? readAddress(typed) : undefined)),
      requestMethod: method.value === "GET" ? "GET" : undefined,
      implicitPrefixes: implicit.checked || undefined,
      credentials: cookies.checked ? "include" : undefined,
    };
  }

  /** Another window may have changed the endpoint while the form was open. */
  function withChangesOfOthers(typed: Endpoint): Endpoint {
    const current = endpoints.find(typed.id);
    if (!existing || !current) return typed;
    const merged = merge(existing, typed, current);
    if (token.value && (merged.url !== typed.url || merged.updateUrl !== typed.updateUrl)) {
      url.value = merged.url;
      updateUrl.value = merged.updateUrl ?? "";
      token.value = "";
      throw new Error(
        "Another window has changed the address. Check it, and give the token again.",
      );
    }
    return merged;
  }

  const form = h(
    "form",
    { novalidate: true },
    disabled && h("p", {}, "This endpoint comes with the site. You can give it a token."),
    field("URL", url, "Stored in this browser. A key in it stays out of queries and links."),
    field("Name", name, "The host's name, if left empty."),
    field(
      "Access token",
      token,
      "Kept until you close or reload the page. Never stored or shared.",
    ),
    field("Engine", engine, "Allows that engine's own syntax and prefixes."),
    field("Prefixes", prefixes, "One PREFIX line each. They shorten results and suggestions."),
    h(
      "details",
      {},
      h("summary", {}, "More options"),
      field(
        "Update URL",
        updateUrl,
        "If updates go to another address. They may ignore a graph that the URL names, so name it in each update.",
      ),
      field("Send queries by", method),
      field("The endpoint predeclares these prefixes", implicit),
      field("Send cookies", cookies, "Uses this browser's login at the endpoint."),
    ),
    problem,
    h(
      "div",
      { class: "actions" },
      button("Cancel", () => dialog.close()),
      h("button", { class: "primary" }, "Save"),
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    try {
      const endpoint = disabled ? existing : withChangesOfOthers(readEndpoint());
      endpoints.save(endpoint, read(token, readAccessToken));
      if (!existing) tabs.edit(tab, { endpoint: endpoint.id });
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  });
  const dialog = openDialog(app, existing ? "Edit endpoint" : "Add an endpoint", form);
}
