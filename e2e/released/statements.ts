/** Each leaf of a JSON value with its path. Items of a list share one path, so a list may grow. */
function leavesOf(path, value) {
  if (value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((item) => leavesOf(`${path}[]`, item));
  if (typeof value !== "object" || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(`${path}.${key}`, inner));
}

/** `settings.format.tabSize = 2` */
export const valuesOf = (name, value) =>
  leavesOf(name, value).map(([path, leaf]) => `${path} = ${JSON.stringify(leaf)}`);

/** `hover.contents.value: string`, for answers whose content may improve. */
export const shapeOf = (name, value) =>
  leavesOf(name, value).map(
    ([path, leaf]) =>
      `${path.replace(/(\.children\[\]|\.parent)\1+/g, "$1")}: ${leaf === null ? "null" : typeof leaf}`,
  );
