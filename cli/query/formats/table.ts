// Aligned columns for people. They widen as longer values arrive, up to the terminal's width.
import { displayWidth } from "../../../worker/edits/width.js";
import type { Row, Term } from "../../../worker/protocol.js";
import { type Destination, type Format, type ResultWriter, termIn } from "./format.js";
import { escapeUnsafe, fullIri, NUMBER, termText, XSD } from "./terms.js";

interface Cell {
  text: string;
  width: number;
  isNumber: boolean;
}

const GAP = "  ";
const NARROWEST = 8;
/** In a file, a longer value sticks out instead of padding every other row. */
const WIDEST_IN_FILE = 80;
const NUMERIC_TYPE = /(?:[iI]nt|[iI]nteger|[lL]ong|[sS]hort|[bB]yte|decimal|float|double)$/;

const cellOf = (text: string, isNumber = false): Cell => ({
  text,
  width: displayWidth(text),
  isNumber,
});

/** Narrows the widest columns, all to one width, until the line fits. */
function fitted(wanted: number[], columns: number): number[] {
  let room = columns - GAP.length * (wanted.length - 1);
  const ascending = wanted.toSorted((a, b) => a - b);
  for (const [index, width] of ascending.entries()) {
    const share = Math.floor(room / (ascending.length - index));
    if (width > share) return wanted.map((one) => Math.min(one, Math.max(share, NARROWEST)));
    room -= width;
  }
  return wanted;
}

/** As many of the characters as fit. */
function within(characters: string[], width: number): string[] {
  let used = 0;
  const end = characters.findIndex((character) => (used += displayWidth(character)) > width);
  return end < 0 ? characters : characters.slice(0, end);
}

/** Cuts the middle out: an IRI's name and a literal's language are at the end. */
function shortened(text: string, width: number): string {
  const tailWidth = Math.floor((width - 1) * (text.startsWith('"') ? 0.25 : 0.6));
  const tail = within([...text.slice(-2 * width)].reverse(), tailWidth).reverse();
  const head = within([...text.slice(0, 2 * width)], width - 1 - tailWidth);
  return `${head.join("")}…${tail.join("")}`.replace(/\p{Surrogate}/gu, "");
}

class TableWriter implements ResultWriter {
  private heading: Cell[] | undefined;
  private readonly wanted: number[];
  /** The columns that hold more than numbers, and so stand to the left. */
  private readonly withText = new Set<number>();

  constructor(
    private readonly vars: string[],
    private readonly destination: Destination,
  ) {
    this.heading = vars.map((name) => cellOf(escapeUnsafe(name)));
    this.wanted = this.heading.map(({ width }) => width);
  }

  rows(rows: Row[]): string {
    const lines = rows.map((row) => this.vars.map((name) => this.cell(termIn(row, name))));
    for (const cells of lines) {
      for (const [index, { width, isNumber }] of cells.entries()) {
        this.wanted[index] = Math.max(this.wanted[index]!, width);
        if (width > 0 && !isNumber) this.withText.add(index);
      }
    }
    const { columns } = this.destination;
    const widths = columns
      ? fitted(this.wanted, columns)
      : this.wanted.map((width) => Math.min(width, WIDEST_IN_FILE));
    if (this.heading) {
      const rule = widths.map((width) => cellOf("─".repeat(width)));
      lines.unshift(this.heading, rule);
      this.heading = undefined;
    }
    return lines.map((cells) => this.line(cells, widths)).join("");
  }

  flush(): string {
    return this.rows([]);
  }

  private readonly iriText = (iri: string): string =>
    this.destination.shorten(iri)?.curie ?? fullIri(iri);

  private cell(term: Term | undefined): Cell {
    if (!term) return cellOf("");
    const isNumeric =
      term.type === "literal" && term.datatype?.startsWith(XSD) && NUMERIC_TYPE.test(term.datatype);
    if (isNumeric && NUMBER.test(term.value)) return cellOf(term.value, true);
    return cellOf(termText(term, this.destination, this.iriText));
  }

  private line(cells: Cell[], widths: number[]): string {
    const texts = cells.map((whole, index) => {
      const { text, width } = this.fit(whole, widths[index]!);
      const padding = " ".repeat(Math.max(widths[index]! - width, 0));
      return this.withText.has(index) ? text + padding : padding + text;
    });
    return `${texts.join(GAP).trimEnd()}\n`;
  }

  private fit(cell: Cell, width: number): Cell {
    if (cell.width <= width || !this.destination.columns) return cell;
    this.destination.note("long values were shortened with …, and --format tsv shows them whole");
    return cellOf(shortened(cell.text, width));
  }
}

export const table: Format = {
  start: (vars, destination) => ({ head: "", writer: new TableWriter(vars, destination) }),
};
