import * as v from "valibot";
import type { Settings } from "../../client/index.js";
import { button, field, fill, h, openDialog, select, setAttributes } from "../dom.js";
import { type App, setPreferences } from "../state/app.js";
import { DEFAULT_PREFERENCES, type Preferences, settingsFormat } from "../state/formats.js";
import { providedSettings } from "../state/provided.js";
import { rejectionOf } from "../state/rejection.js";
import { nestSettings, settingAt } from "../state/server-settings.js";
import { messageOf } from "../text.js";
import { openWhenLoaded } from "./lazy.js";
import { SETTING_GROUPS, type SettingField } from "./settings-fields.js";

type Control = HTMLInputElement | HTMLSelectElement;

/** What the page has set is the default. Its mistakes were reported when it did. */
const pageSettings = ({ host }: App): ReturnType<typeof providedSettings> =>
  providedSettings(host.value.settings, () => {});
const pageDefaults = (app: App): Preferences => ({
  ...DEFAULT_PREFERENCES,
  ...pageSettings(app).own,
});

function createControl({ options, min }: SettingField, value: unknown, fallback: unknown): Control {
  const text = (given: unknown): string | undefined =>
    typeof given === "string" || typeof given === "number" ? String(given) : undefined;
  if (options) return select(options, text(value) ?? "");
  if (typeof fallback === "boolean") return h("input", { type: "checkbox", checked: !!value });
  const type = min === undefined ? "text" : "number";
  return h("input", { type, min, value: text(value), placeholder: text(fallback) ?? "none" });
}

/** An empty control reads as undefined, which is the default. */
function readControl(control: Control): unknown {
  if (!control.validity.valid) throw new Error(control.validationMessage);
  if (control.type === "checkbox") return control.checked;
  const text = control.value.trim();
  if (text === "") return undefined;
  return control.type === "number" ? Number(text) : text;
}

async function apply(app: App, path: string, value: unknown, fallback: unknown): Promise<void> {
  if (path in DEFAULT_PREFERENCES) {
    return app.preferences.update((old) =>
      v.parse(settingsFormat, { ...old, [path]: value ?? fallback }),
    );
  }
  // The language server judges the value before it is stored.
  const changed = (): Record<string, unknown> => {
    const server = { ...app.preferences.value.server, [path]: value };
    if (value === undefined || value === fallback) delete server[path];
    return server;
  };
  await app.client.changeSettings(nestSettings({ ...pageSettings(app).server, ...changed() }));
  setPreferences(app, { server: changed() });
}

function renderField(app: App, defaults: Settings, setting: SettingField): HTMLElement {
  const { path, label, hint } = setting;
  const stored = app.preferences.value;
  const fallback =
    pageDefaults(app)[path] ?? pageSettings(app).server[path] ?? settingAt(defaults, path);
  const value = (path in DEFAULT_PREFERENCES ? stored[path] : stored.server[path]) ?? fallback;
  const control = createControl(setting, value, fallback);
  const problem = h("small", { class: "problem", role: "alert" });
  const show = (message: string): void => {
    problem.textContent = message;
    setAttributes(control, { "aria-invalid": message !== "" });
  };
  const change = async (): Promise<void> => apply(app, path, readControl(control), fallback);
  control.addEventListener("change", () => {
    change().then(
      () => show(""),
      (error) => show(rejectionOf(error)?.reason ?? messageOf(error)),
    );
  });
  const element = field(label, control, hint);
  element.append(problem);
  return element;
}

function showSettings(app: App, defaults: Settings): void {
  const groups = h("div", { class: "settings" });
  const render = (): void => {
    const sections = Object.entries(SETTING_GROUPS).map(([title, settings]) => {
      const fields = settings.map((setting) => renderField(app, defaults, setting));
      return h("fieldset", {}, h("legend", {}, title), ...fields);
    });
    fill(groups, ...sections);
  };
  const reset = (): void => {
    setPreferences(app, pageDefaults(app));
    render();
  };
  render();
  const actions = h("div", { class: "actions" }, button("Restore the defaults", reset));
  openDialog(app, "Settings", groups, actions).classList.add("wide");
}

export function openSettings(app: App): void {
  openWhenLoaded(app, "Settings", app.client.defaultSettings(), (defaults) =>
    showSettings(app, defaults),
  );
}
