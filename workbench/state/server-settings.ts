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

export function flattenSettings(nested: object): Record<string, unknown> {
  const entries = Object.entries(nested).flatMap(([section, value]): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.entries(value as object).map(([key, inner]) => [`${section}.${key}`, inner])
      : [[section, value]],
  );
  return Object.fromEntries(entries);
}

export function settingAt(settings: Settings, path: string): unknown {
  return path
    .split(".")
    .reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], settings);
}
