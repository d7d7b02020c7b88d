// What is added to Plot's SVG: its own legend is HTML, which a saved file would lose.
import { setAttributes } from "../../dom.js";
import { clipped } from "../../text.js";
import type { Palette } from "../frame.js";
import type { Swatch } from "../groups.js";

export const FONT = "system-ui, sans-serif";
export const FONT_SIZE = 12;
const LINE = 18;
const MARGIN = 12;

/** A saved chart is for paper and slides, whatever the theme. */
export const PAPER: Palette = {
  surface: "#ffffff",
  text: "#1b2430",
  muted: "#556172",
  line: "#dce1e8",
  accent: "#2458d3",
  land: "#ffffff",
  border: "#b9c4d1",
};

export interface Legend {
  entries: (Swatch & { x: number; y: number })[];
  height: number;
}

let ruler: CanvasRenderingContext2D | null | undefined;

export function textWidth(text: string): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return text.length * 7;
  ruler.font = `${FONT_SIZE}px ${FONT}`;
  return Math.ceil(ruler.measureText(text).width);
}

/** Cut to `width` pixels. */
export function fitted(text: string, width: number): string {
  let length = Math.min(text.length, Math.ceil(width / 3));
  while (length > 1 && textWidth(clipped(text, length)) > width) length--;
  return clipped(text, length);
}

function svgElement(tag: string, attributes: Record<string, string | number>, text = ""): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  element.textContent = text;
  return element;
}

/** Adds room above and below the drawing, and returns the new bounds. */
function grow(svg: SVGSVGElement, above: number, below: number): DOMRect {
  const { y, width, height } = svg.viewBox.baseVal;
  const box = new DOMRect(0, y - above, width, height + above + below);
  setAttributes(svg, { viewBox: `0 ${box.y} ${width} ${box.height}`, height: box.height });
  return box;
}

export function layOutLegend(swatches: Swatch[], width: number): Legend {
  let [x, y] = [MARGIN, LINE];
  const entries = swatches.map(({ name, colour }) => {
    const text = fitted(name, 160);
    const size = textWidth(text) + 30;
    if (x > MARGIN && x + size > width) [x, y] = [MARGIN, y + LINE];
    x += size;
    return { name: text, colour, x: x - size, y };
  });
  return { entries, height: entries.length > 0 ? y + 4 : 0 };
}

export function addLegend(svg: SVGSVGElement, { entries, height }: Legend): void {
  const { top } = grow(svg, height, 0);
  const legend = svgElement("g", { "aria-label": "legend", "text-anchor": "start" });
  for (const { name, colour, x, y } of entries) {
    legend.append(
      svgElement("circle", { cx: x + 5, cy: top + y - 4, r: 5, fill: colour }),
      svgElement("text", { x: x + 15, y: top + y }, name),
    );
  }
  // Below the tooltip.
  svg.prepend(legend);
}

/** The text of a file. `note` says in the picture what it leaves out. */
export function svgFile(svg: SVGSVGElement, title: string, note: string): string {
  const lines: string[] = [];
  for (const word of note.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    const hasRoom = lines.length > 0 && textWidth(longer) < svg.viewBox.baseVal.width - 2 * MARGIN;
    if (hasRoom) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const { y, width, height, bottom } = grow(svg, 0, lines.length * LINE + 6);
  lines.forEach((line, index) => {
    const place = { x: MARGIN, y: bottom - (lines.length - index - 1) * LINE - 10 };
    svg.append(svgElement("text", { ...place, fill: PAPER.muted, "text-anchor": "start" }, line));
  });
  svg.querySelector('[aria-label="tip"]')?.remove();
  svg.prepend(
    svgElement("title", {}, title),
    svgElement("rect", { y, width, height, fill: PAPER.surface }),
  );
  setAttributes(svg, { role: "img", class: undefined });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
}
