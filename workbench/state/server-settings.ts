// The language server's settings are stored flat, by path, and only where they were changed.
import type { Settings, SettingsInput } from "../../client/index.js";

export function nestSettings(flat: Record<string, unknown>): SettingsInput {
  const nested = new Map<string, unknown>();
  for (const [path, value] of Object.entries(flat)) {
    const [section = "", key] = path.split(".");
    nested.set(section, key ? { ...(nested.get(section) as object), [key]: value } : value);
  }
  return Object.fromEntries(nested);
}

export function settingAt(settings: Settings, path: string): unknown {
  return path
    .split(".")
    .reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], settings);
}
