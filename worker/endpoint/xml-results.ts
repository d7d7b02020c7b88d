// Reads SPARQL Query Results XML into the shapes of its JSON twin, which are then read as JSON is.
import { ofAnyEngine } from "../dialects/index.js";
import type { JsonPart } from "./json-array.js";
import { LimitExceeded, MAX_BATCH_ROWS, MAX_CARRIED_BYTES, MAX_TERM_DEPTH } from "./limits.js";
import { resolveReferences, XmlScanner } from "./xml-scanner.js";

interface Element {
  /** As written, with any namespace prefix. */
  tag: string;
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}

/** A triple term takes two levels. Past its own limit it is refused for that. */
const MAX_DEPTH = 2 * MAX_TERM_DEPTH + 8;
/** An empty element takes four bytes of the reply, and hundreds of memory. */
const MAX_CARRIED_ELEMENTS = 500_000;
const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const OTHER_ENCODING = /^<\?xml [^>]*encoding=["']((?:iso|windows)-[\d-]+|latin1)["']$/i;

const TWICE_ENCODED = ofAnyEngine("encodesTwice");
const OPENING_LENGTH = 200;

/** `Ã©` becomes `é`. Text that cannot have come about in that way stays. */
function decodedAgain(text: string): string {
  if (!/[\xC2-\xF4]/.test(text) || /[^\0-\xFF]/.test(text)) return text;
  const decoded = new TextDecoder().decode(Uint8Array.from(text, (byte) => byte.charCodeAt(0)));
  return decoded.includes("\uFFFD") ? text : decoded;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

function elementOf(content: string): Element {
  const [tag] = /^[^\s/]*/.exec(content)!;
  if (tag.startsWith("!")) throw new SyntaxError("it has a DOCTYPE, which is not read");
  const attributes: Element["attributes"] = {};
  ATTRIBUTE.lastIndex = tag.length;
  for (let match; (match = ATTRIBUTE.exec(content));) {
    attributes[localName(match[1]!)] = resolveReferences(match[2] ?? match[3]!);
  }
  return { tag, name: localName(tag), attributes, children: [], text: "" };
}

/** The term within a binding, or within a part of a triple. */
function termIn({ children: [term] }: Element): unknown {
  if (!term) return null;
  const { name: type, attributes, children, text } = term;
  const { lang, dir, datatype } = attributes;
  const parts = children.map((part): [string, unknown] => [part.name, termIn(part)]);
  const value = parts.length > 0 ? Object.fromEntries(parts) : text;
  return { type, value, lang, "its:dir": dir, datatype };
}

const valuesIn = ({ children }: Element, name: string, attribute: string): unknown[] =>
  children.filter((child) => child.name === name).map(({ attributes }) => attributes[attribute]);

/** Has the methods and the promises of `JsonArrayParser`. */
export class XmlResultsParser {
  settledBytes = 0;
  private receivedBytes = 0;
  private decoder = new TextDecoder();
  /** The start of the text, which tells its encoding. */
  private opening = "";
  private isEncodedTwice = false;
  private readonly scanner = new XmlScanner({
    tag: (content, end) => this.readTag(this.isEncodedTwice ? decodedAgain(content) : content, end),
    text: (text) => this.readText(this.isEncodedTwice ? decodedAgain(text) : text),
  });
  private readonly open: Element[] = [];
  private phase: "before" | "inside" | "after" = "before";
  private carriedElements = 0;
  private isClosed = false;
  private readonly document: { head?: object; boolean?: boolean } = {};
  private parts: JsonPart[] = [];
  /** Where in the latest piece of text the last part ended. */
  private settledAt: number | undefined;

  *write(chunk: Uint8Array): Generator<JsonPart, void> {
    let from = 0;
    // Byte by byte, since the encoding can change behind each.
    for (; from < chunk.length && this.receivedBytes < OPENING_LENGTH; from++) {
      yield* this.scan(chunk.subarray(from, from + 1));
    }
    yield* this.scan(chunk.subarray(from));
  }

  end(): unknown {
    if (!this.isClosed) throw new SyntaxError("it ends before its XML is closed");
    if (this.scanner.isInRun) throw new SyntaxError("text follows its XML");
    return this.document;
  }

  private *scan(bytes: Uint8Array): Generator<JsonPart, void> {
    const text = this.decoder.decode(bytes, { stream: true });
    if (this.receivedBytes < OPENING_LENGTH) this.readOpening(text);
    this.receivedBytes += bytes.length;
    try {
      this.scanner.write(text);
    } finally {
      if (this.settledAt !== undefined) {
        const { length } = new TextEncoder().encode(text.slice(this.settledAt));
        this.settledBytes = this.receivedBytes - Math.min(length, bytes.length);
      }
      this.settledAt = undefined;
      yield* this.parts.splice(0);
    }
    if (this.receivedBytes - this.settledBytes <= MAX_CARRIED_BYTES) return;
    const what = this.phase === "inside" ? "one row" : `the text ${this.phase} the rows`;
    throw new LimitExceeded(what, MAX_CARRIED_BYTES);
  }

  private readOpening(text: string): void {
    const opening = (this.opening += text);
    const encoding = OTHER_ENCODING.exec(opening)?.[1];
    if (encoding) this.decoder = new TextDecoder(encoding);
    this.isEncodedTwice = TWICE_ENCODED.some((start) => start.test(opening));
  }

  private readText(text: string): void {
    const element = this.open.at(-1);
    // Terms begin at the fifth level.
    if (element && (this.open.length > 4 || element.name === "boolean")) element.text += text;
    else if (/\S/.test(text)) throw new SyntaxError("text is out of place in its XML");
  }

  private readTag(content: string, end: number): void {
    const { open } = this;
    if (content.startsWith("/")) {
      if (content.slice(1).trimEnd() === open.at(-1)?.tag) return this.close(end);
      throw new SyntaxError("its tags do not match");
    }
    const element = elementOf(content);
    if (open.length === 0 && (element.name !== "sparql" || this.isClosed)) {
      throw new SyntaxError("its root is not one <sparql>");
    }
    if (open.push(element) > MAX_DEPTH) {
      throw new SyntaxError(`a triple term is nested deeper than the limit of ${MAX_TERM_DEPTH}`);
    }
    if (++this.carriedElements > MAX_CARRIED_ELEMENTS) {
      throw new SyntaxError(`one row has more elements than the limit of ${MAX_CARRIED_ELEMENTS}`);
    }
    if (open.length === 2 && element.name === "results") {
      this.phase = "inside";
      this.parts.push({ before: { ...this.document } });
      this.settledAt = end;
    }
    if (content.endsWith("/")) this.close(end);
  }

  private close(end: number): void {
    const { open, document } = this;
    const element = open.pop()!;
    const { name, text, children } = element;
    if (open.length === 0) this.isClosed = true;
    else if (open.length === 2 && this.phase === "inside") {
      if (name !== "result") throw new SyntaxError("its results hold something that is no row");
      this.addRow(children.map((binding) => [binding.attributes.name ?? "", termIn(binding)]));
      this.settledAt = end;
    } else if (open.length > 1) open.at(-1)!.children.push(element);
    else if (name === "results") this.phase = "after";
    else if (name === "head") {
      const vars = valuesIn(element, "variable", "name");
      document.head = { vars, link: valuesIn(element, "link", "href") };
    } else if (name === "boolean" && /^(?:true|false|1|0)$/.test(text.trim())) {
      document.boolean = /[t1]/.test(text);
    }
  }

  private addRow(bindings: [name: string, term: unknown][]): void {
    this.carriedElements = 0;
    const row = Object.fromEntries(bindings);
    const last = this.parts.at(-1);
    if (last && "elements" in last && last.elements.length < MAX_BATCH_ROWS)
      last.elements.push(row);
    else this.parts.push({ elements: [row] });
  }
}
