// In the standalone build, this stands in for `marked` and for client/codemirror/sanitize.ts.
// The two weigh 25 kB gzipped, and are fetched when the first documentation is shown.
import type { MarkedExtension, MarkedOptions } from "marked";

type Libraries = typeof import("./markdown-libraries.js");

let libraries: Libraries | undefined;

export async function prepareDocumentation(): Promise<void> {
  libraries ??= await import("./markdown-libraries.js");
}

function loaded(): Libraries {
  if (!libraries) throw new Error("Documentation was shown before prepareDocumentation() ended");
  return libraries;
}

export const sanitizeHTML = (html: string): string => loaded().sanitizeHTML(html);

/** As much of the class as @codemirror/lsp-client uses. */
export class Marked {
  constructor(private readonly extension: MarkedExtension) {}

  parse(text: string, options: MarkedOptions & { async: false }): string {
    return new (loaded().Marked)(this.extension).parse(text, options);
  }
}
