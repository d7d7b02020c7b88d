// Reads a user's RDF files.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import type { RdfInput } from "./messages.js";

const RDF_XML = "application/rdf+xml";
const FORMATS: Record<string, string> = {
  ".ttl": "text/turtle",
  ".nt": "application/n-triples",
  ".nq": "application/n-quads",
  ".trig": "application/trig",
  ".n3": "text/n3",
  ".jsonld": "application/ld+json",
  ".rdf": RDF_XML,
  ".owl": RDF_XML,
  ".xml": RDF_XML,
};

const READ_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name the files in it",
  EACCES: "permission to read it is denied",
};

const XML_ENCODING = /^(<\?xml[^>]*?encoding=["'])([\w-]+)/;
const PREFIX_DECLARATION =
  /(?:^[ \t]*@?prefix\s+([^\s:]*):\s*<|xmlns:([\w-]+)=["'])([a-z][\w+.-]*:[^\s<>"'\\]*)[>"']/gim;

export type TextSource = RdfInput & { content: string };

function encodingOf(bytes: Buffer): string {
  const [first, second, third, fourth] = bytes;
  if ((third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new Error("this is UTF-32 or not text; save the file as UTF-8");
  }
  // Without a byte-order mark, the zero half of the first ASCII character tells.
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return XML_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[2] ?? "utf-8";
}

function decode(bytes: Buffer): string {
  const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
  if (decoder.encoding === "utf-8" && !isUtf8(bytes)) {
    const lines = bytes.toString("latin1").split(/\r\n?|\n/);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    throw new Error(`line ${line} is not valid UTF-8; save the file as UTF-8`);
  }
  // Oxigraph is handed UTF-8, and refuses XML that declares anything else.
  return decoder.decode(bytes).replace(XML_ENCODING, "$1utf-8");
}

/** Oxigraph takes XML that breaks off between two tags for a whole document. */
function checkXmlIsWhole(xml: string): void {
  const tags = xml.replace(/<!--[^]*?(-->|$)/g, "");
  const [start = "", root] = /<(\p{L}[^\s/>]*)[^>]*>/u.exec(tags) ?? [];
  if (!root || start.endsWith("/>") || tags.includes(`</${root}`)) return;
  const line = xml.trimEnd().split(/\r\n?|\n/).length;
  throw new Error(`line ${line}: the file ends before </${root}>`);
}

/** Reads the file `name`, relative to `folder`. An error names the file and the cause. */
export function readRdfFile(name: string, folder: string): TextSource {
  const path = resolve(folder, name);
  try {
    const bytes = readFileSync(path);
    const format = FORMATS[extname(name.toLowerCase().replace(/\.gz$/, ""))];
    if (!format) {
      throw new Error(`the name must end in one of ${Object.keys(FORMATS).join(" ")}`);
    }
    const content = decode(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes);
    // Ontologies named .owl come in Turtle as often as in XML.
    const isTurtle = format === RDF_XML && /^\s*(#|@?prefix\s|@?base\s)/i.test(content);
    if (format === RDF_XML && !isTurtle) checkXmlIsWhole(content);
    const baseIri = pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
    return { name, content, format: isTurtle ? "text/turtle" : format, baseIri };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`${name}: ${READ_ERRORS[code] ?? message}`, { cause: error });
  }
}

/** The prefixes that the files declare. The first declaration of a name wins. */
export function declaredPrefixes(sources: TextSource[]): Record<string, string> {
  const prefixes = new Map<string, string>();
  for (const { content } of sources) {
    for (const [, turtleName, xmlName, iri = ""] of content.matchAll(PREFIX_DECLARATION)) {
      const name = turtleName ?? xmlName ?? "";
      if (!prefixes.has(name) && !name.startsWith("_")) prefixes.set(name, iri);
    }
  }
  return Object.fromEntries(prefixes);
}
