export const MOD = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? "") ? "Cmd" : "Ctrl";
export const FORMAT_KEY = MOD === "Cmd" ? "Shift+Cmd+F" : "Ctrl+Shift+F";
