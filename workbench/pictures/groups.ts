// Colours for the values of a column.
export interface Swatch {
  name: string;
  colour: string;
}

/** From Observable 10. They read on light and on dark ground. */
const COLOURS = "#4f7be0 #efb118 #ff725c #6cc5b0 #a463f2 #3ca951 #ff8ab7 #97bbf5 #9c6b4e".split(
  " ",
);
const OTHERS = "#9498a0";
export const MAX_GROUPS = COLOURS.length + 1;
export const NO_VALUE = "(no value)";

export interface Groups {
  legend: Swatch[];
  colourOf: (name: string) => string;
}

/** The commonest names get a colour each, in the order in which they come, and the rest share one. */
export function groupsOf(names: Iterable<string>): Groups {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const room = counts.size > MAX_GROUPS ? COLOURS.length : MAX_GROUPS;
  const commonest = new Map([...counts].sort((a, b) => b[1] - a[1]).slice(0, room));
  const legend = [...counts.keys()]
    .filter((name) => commonest.has(name))
    .map((name, index) => ({ name, colour: COLOURS[index] ?? OTHERS }));
  const colours = new Map(legend.map(({ name, colour }) => [name, colour]));
  const rest = counts.size - legend.length;
  if (rest > 0) legend.push({ name: `${rest.toLocaleString("en")} others`, colour: OTHERS });
  return { legend, colourOf: (name) => colours.get(name) ?? OTHERS };
}
