// Reads the query's constants as values, and writes the data's values into messages and edits.
import * as T from "../../../grammar/parser.terms.js";
import { lexicalForm, XSD } from "../../analysis/literals.js";
import { type Part, RDF_TYPE, Term } from "../../analysis/model/index.js";
import { nearestIris } from "../../analysis/near-names.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { Kind, kindOfDatatype } from "../../analysis/types/kinds.js";
import { implicitPrefixes, inWords, predeclaredPrefixes } from "../../dialects/index.js";
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { bareDatatype, isWritableIri, quoted } from "../../edits/terms.js";
import { wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import type { Shortener } from "../../curie.js";
import { createQueryShortener } from "../../edits/shorten.js";
import type { Term as AnyValue } from "../../protocol.js";
import type { Edit } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import type { ProbedQuery } from "./query.js";

export interface Value {
  isIri?: boolean;
  /** Only a sample has these. */
  isBlank?: boolean;
  text: string;
  language?: string;
  /** Absent for a string. */
  datatype?: string;
}

export const iri = (text: string): Value => ({ isIri: true, text });

/** Only what can be written in a query, so no blank nodes. */
export const writable = (values: AnyValue[]): Value[] =>
  values.flatMap((value): Value | [] => {
    if (value.type === "uri") return isWritableIri(value.value) ? iri(value.value) : [];
    if (value.type !== "literal") return [];
    const { "xml:lang": language, datatype = `${XSD}string`, value: text } = value;
    if (language) return soleTerm(`@${language}`) === T.LANG_DIR ? { text, language } : [];
    if (datatype === `${XSD}string`) return { text };
    return isWritableIri(datatype) ? { text, datatype } : [];
  });

export const isNumber = ({ datatype = "" }: Value): boolean =>
  kindOfDatatype(datatype.replace(XSD, "")) === Kind.Number;

/** What a message calls values like this one. */
export function kindOf(value: Value): string {
  const { isIri, isBlank, language, datatype } = value;
  if (isBlank) return "blank nodes";
  if (isIri) return "IRIs";
  if (language) return "language-tagged strings";
  if (isNumber(value)) return "numbers";
  return !datatype ? "strings" : /#date/.test(datatype) ? "dates" : "values";
}

const LONGEST_SHOWN = 60;

export class Terms {
  private readonly shorteners: Shortener[];

  constructor(
    private readonly query: ProbedQuery,
    /** The one that the user prefers. */
    readonly language: string,
  ) {
    const { backend } = query.prober.request;
    const prefixes = prefixesOf(query.document);
    const free = Object.entries({ ...wellKnownPrefixes, ...backend.prefixMap }).filter(
      ([prefix]) => !prefixes.isTaken(prefix),
    );
    this.shorteners = [
      { ...predeclaredPrefixes(backend), ...prefixes.at(query.operation.from) },
      Object.fromEntries(free.filter(([prefix]) => backend.prefixMap[prefix])),
      Object.fromEntries(free),
    ].map((map) => createQueryShortener(map, backend.engine));
  }

  /** Undefined unless the part is an IRI or a literal. */
  valueOf(part: Part | undefined): Value | undefined {
    if (!(part instanceof Term)) return undefined;
    const named = part.iri(implicitPrefixes(this.query.prober.request.backend));
    if (named !== null) return isWritableIri(named) ? iri(named) : undefined;
    const [string, suffix, type] = part.members;
    if (!string || !part.is(T.RDFLiteral)) {
      const datatype = bareDatatype(part.text);
      return datatype ? { text: part.text, datatype } : undefined;
    }
    const text = lexicalForm(part) ?? "";
    const datatype = this.valueOf(type)?.text;
    const language = type ? undefined : suffix?.text.slice(1);
    return { text, language, datatype: datatype === `${XSD}string` ? undefined : datatype };
  }

  /** As SPARQL. The PREFIX lines that it needs are added to `edits`; without that, IRIs stay whole. */
  write({ isIri, text, language, datatype }: Value, edits?: Edit[]): string {
    if (!isIri) {
      if (!datatype) return quoted(text) + (language ? `@${language}` : "");
      const isBare = bareDatatype(text) === datatype;
      return isBare ? text : `${quoted(text)}^^${this.write(iri(datatype), edits)}`;
    }
    for (const [index, shorten] of edits ? this.shorteners.entries() : []) {
      const name = shorten(text);
      if (name && index > 0)
        edits?.push(...declarePrefixes(this.query.document, [[name.prefix, name.namespace]]));
      if (name) return name.curie;
    }
    return `<${text}>`;
  }

  /** For a message. */
  show(value: Value): string {
    const { text, isIri } = value;
    if (text.length <= (isIri ? 4 : 1) * LONGEST_SHOWN) return this.write(value, []);
    const ends = [text.slice(0, LONGEST_SHOWN / 3), text.slice((-2 * LONGEST_SHOWN) / 3)];
    // The cut may have split a surrogate pair.
    return this.write({ ...value, text: ends.join("…").replace(/\p{Cs}/gu, "") }, []);
  }

  /** `a, b and c`, or the first few. Names that are `like` another come first. */
  list(values: Value[], like?: Value, most = 6): string {
    const texts = values.map(({ text }) => text);
    const near = like ? nearestIris(like.text, texts, most) : [];
    const telling = [...near.map(iri), ...values.filter(({ text }) => !near.includes(text))].filter(
      ({ text }) => text !== RDF_TYPE || values.length === 1,
    );
    const names = telling.slice(0, most).map((value) => this.show(value));
    return inWords(telling.length > most ? [...names, "more"] : names);
  }

  /** `strings such as "12" and "7"` */
  describe(values: Value[]): string {
    const [first] = values;
    if (!first || first.isBlank) return first ? kindOf(first) : "other values";
    if (values.length === 1) return `only ${this.show(first)}`;
    const isForeign = ({ language = "en" }: Value): number =>
      Number(![this.language, "en"].includes(language));
    const alike = values
      .filter((value) => kindOf(value) === kindOf(first))
      .sort((a, b) => isForeign(a) - isForeign(b))
      .slice(0, 2);
    return `${kindOf(first)} such as ${this.list(alike)}`;
  }
}
