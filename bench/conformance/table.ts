/** Gives what writes one line of a table whose first column is this wide. */
export const tableLine =
  (nameWidth: number, cellWidth = 11) =>
  (name: string, ...cells: (string | number)[]): string =>
    name.padEnd(nameWidth) + cells.map((cell) => String(cell).padStart(cellWidth)).join("");
