// Joins two versions of a JSON value that have both grown from `base`.

type Item = { id: string };

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isRecord = (value: unknown): value is object => isObject(value) && !Array.isArray(value);
const isItemList = (value: unknown): value is Item[] =>
  Array.isArray(value) && value.every((item) => isRecord(item) && "id" in item);

const fieldsOf = (value: object): Map<string, unknown> => new Map(Object.entries(value));

export const indexById = <Of extends Item>(items: Of[]): Map<string, Of> =>
  new Map(items.map((item) => [item.id, item]));

/** The order of keys does not count, and undefined is as good as absent. */
export function isEqual(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (!isObject(one) || !isObject(other)) return false;
  const [a, b] = [fieldsOf(one), fieldsOf(other)];
  return [...new Set([...a.keys(), ...b.keys()])].every((key) => isEqual(a.get(key), b.get(key)));
}

function mergeRecords(base: object, mine: object, theirs: object): object {
  const [was, my, their] = [fieldsOf(base), fieldsOf(mine), fieldsOf(theirs)];
  const keys = [...new Set([...their.keys(), ...my.keys()])];
  const merged = keys.map((key) => [key, merge(was.get(key), my.get(key), their.get(key))]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as object;
}

/** In their order. An item that only I have goes before the one that it precedes in mine. */
function mergeItems(base: Item[], mine: Item[], theirs: Item[]): Item[] {
  const [was, my, their] = [indexById(base), indexById(mine), indexById(theirs)];
  const ids = [...their.keys()];
  let next: string | undefined;
  for (const { id } of mine.toReversed()) {
    if (!their.has(id)) ids.splice(next === undefined ? ids.length : ids.indexOf(next), 0, id);
    next = id;
  }
  return ids.flatMap((id) => merge(was.get(id), my.get(id), their.get(id)) ?? []);
}

/** Keeps the changes of both. Where they clash, a change outranks a removal, and mine theirs. */
export function merge<Value>(base: Value, mine: Value, theirs: Value): Value {
  if (isEqual(base, mine)) return theirs;
  if (isEqual(base, theirs)) return mine;
  if (isItemList(mine) && isItemList(theirs)) {
    return mergeItems(isItemList(base) ? base : [], mine, theirs) as Value;
  }
  if (isRecord(mine) && isRecord(theirs)) {
    return mergeRecords(isRecord(base) ? base : {}, mine, theirs) as Value;
  }
  return mine ?? theirs;
}
