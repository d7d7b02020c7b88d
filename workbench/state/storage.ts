export type Items = Pick<Storage, "getItem" | "setItem" | "removeItem">;

export const storageKey = (name: string, key: string): string => `sparql-ls.${name}.${key}`;

/** Stands in where storage is off, so that an element that is put back has its tabs again. */
export function memoryStorage(): Items {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}
