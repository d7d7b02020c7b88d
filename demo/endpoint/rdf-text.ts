// From the bytes of a user's file to the text that Oxigraph is given, in Node and in a browser.
import type { RdfInput } from "./messages.js";

/** A JavaScript string holds little more. */
const MAX_MB = 500;
const RDF_XML = "application/rdf+xml";
const TURTLE = "text/turtle";
const JSON_LD = "application/ld+json";
const FORMATS = new Map([
  [".ttl", TURTLE],
  [".nt", "application/n-triples"],
  [".nq", "application/n-quads"],
  [".trig", "application/trig"],
  [".n3", "text/n3"],
  [".jsonld", JSON_LD],
  [".json", JSON_LD],
  [".rdf", RDF_XML],
  [".owl", RDF_XML],
  [".xml", RDF_XML],
  [".rdfs", RDF_XML],
  [".turtle", TURTLE],
  [".ntriples", "application/n-triples"],
  [".nquads", "application/n-quads"],
]);
/** What follows the real extension: gzip's, Notepad's, and the number of a second download. */
const WRAPPING = /(?: ?\(\d+\))?(?:\.txt|\.gz)+$/;

const XML_ENCODING = /^(<\?xml[^>]*?encoding=["'])([\w-]+)/;
const PREFIX_DECLARATION =
  /(?:(?:^|[.>])[ \t]*@?prefix\s+([^\s:]*):\s*<|xmlns:([\w-]+)=["'])([a-z][\w+.-]*:[^\s<>"'\\]*)(?=[>"'])/gim;

export type TextSource = RdfInput & { content: string };

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function checkSize(bytes: number): void {
  if (bytes > MAX_MB * 1e6) throw new Error(`it is larger than the limit of ${MAX_MB} MB`);
}

/** The media type that a file's name stands for. Throws if there is none. */
export function formatOf(name: string): string {
  const extension = /\.\w+$/.exec(name.toLowerCase().replace(WRAPPING, ""))?.[0] ?? "";
  const format = FORMATS.get(extension);
  if (format) return format;
  if (/^\.(zip|bz2|xz|zst|7z|tar|tgz|rar)$/.test(extension)) {
    throw new Error("unpack it first; of packed files, only .gz is read");
  }
  throw new Error("the name must end in one of .ttl .trig .nt .nq .n3 .jsonld .rdf .owl .xml");
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if ((third === 0 && fourth === 0) || (first === 0 && second === 0)) {
    throw new Error("this is UTF-32 or not text; save the file as UTF-8");
  }
  // Without a byte-order mark, the zero half of the first ASCII character tells.
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return XML_ENCODING.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[2] ?? "utf-8";
}

/** The line of the first bytes that are not of the encoding. */
function undecodableLine(bytes: Uint8Array, encoding: string): number {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = "";
  try {
    // Pieces end at a line break's byte, so no piece holds characters of two lines.
    for (let start = 0, at = 0; at < bytes.length; at++) {
      if (bytes[at] !== 10 && bytes[at] !== 13 && bytes[at] !== 0) continue;
      text += decoder.decode(bytes.subarray(start, (start = at + 1)), { stream: true });
    }
  } catch {
    // The text so far ends in the line that is sought.
  }
  return text.split(/\r\n?|\n/).length;
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new Error(`the encoding ${encoding} is not known; save the file as UTF-8`);
  }
}

export function decode(bytes: Uint8Array): string {
  const decoder = decoderOf(encodingOf(bytes));
  try {
    // Oxigraph is handed UTF-8, and refuses XML that declares anything else.
    return decoder.decode(bytes).replace(XML_ENCODING, "$1utf-8");
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const line = undecodableLine(bytes, decoder.encoding);
    const encoding = decoder.encoding.toUpperCase();
    throw new Error(`line ${line} is not valid ${encoding}; save the file as UTF-8`, {
      cause: error,
    });
  }
}

/** Oxigraph takes XML that breaks off between two tags for a whole document. */
function checkXmlIsWhole(xml: string): void {
  const tags = xml.replace(/<!--[^]*?(-->|$)/g, "");
  const [start = "", root] = /<(\p{L}[^\s/>]*)[^>]*>/u.exec(tags) ?? [];
  if (!root || start.endsWith("/>") || tags.includes(`</${root}`)) return;
  const line = xml.trimEnd().split(/\r\n?|\n/).length;
  throw new Error(`line ${line}: the file ends before </${root}>`);
}

/** `bytes` are unpacked. An error gives the cause, and leaves naming the file to the caller. */
export function rdfText(name: string, bytes: Uint8Array, baseIri: string): TextSource {
  let format = formatOf(name);
  checkSize(bytes.length);
  const content = decode(bytes);
  if (/^\s*<(!doctype html|html[\s>])/i.test(content)) {
    throw new Error("this is a web page, not RDF; download the raw file");
  }
  // Ontologies named .owl come in Turtle as often as in XML. And no text is Turtle, but not JSON.
  if (format === RDF_XML && /^\s*(#|@?prefix\s|@?base\s)/i.test(content)) format = TURTLE;
  if (!/\S/.test(content)) format = TURTLE;
  if (format === RDF_XML) checkXmlIsWhole(content);
  return { name, content, format, baseIri, isFile: true };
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
