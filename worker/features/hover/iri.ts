// The full form of an IRI, with its label and description from the backend.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { implicitPrefixes } from "../../dialects/index.js";
import { LookupSeries } from "../../endpoint/lookup-series.js";
import { inAnyGraph, union } from "../../endpoint/patterns.js";
import type { BackendTemplates } from "../../endpoint/templates/backend-templates.js";
import type { Backend, CompletionSettings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { enclosing } from "../../syntax/nodes.js";
import { explainedPrefixes, explainIri } from "../documentation/index.js";
import {
  byLanguage,
  DESCRIPTION_PROPERTIES,
  isInLanguage,
  isOfWikibase,
  LABEL_PROPERTIES,
  wikibaseOwner,
} from "../../endpoint/labels.js";
import { cell, type Lookups, PATIENCE_MS, pause } from "../../endpoint/lookups.js";
import { abridge, codeSpan, plainText } from "../documentation/markdown.js";
import { isWritableIri } from "../../edits/terms.js";

const MOST_ROWS = 100;
const LONGEST_TEXT = 1000;
const COLUMNS = { "?qls_label": LABEL_PROPERTIES, "?qls_description": DESCRIPTION_PROPERTIES };

export interface IriSources {
  backend: Backend | undefined;
  settings: CompletionSettings;
  lookups: Lookups;
  templates: BackendTemplates;
  signal: AbortSignal;
}

/** For each column, some texts in the wanted languages and one in any. */
function hoverQuery(iri: string, language: string, hasGraphs: boolean): string {
  const selects = Object.entries(COLUMNS).flatMap(([column, properties]) => {
    const triples = properties.map((property) => `<${iri}> ${property} ${column}`);
    const pattern = union([
      ...triples,
      ...(hasGraphs ? [inAnyGraph(union(triples))] : []),
      `${wikibaseOwner(`<${iri}>`)} ${properties.find(isOfWikibase)} ${column}`,
    ]);
    return [
      `{ SELECT ${column} WHERE { ${pattern} FILTER (${isInLanguage(column, language)}) } LIMIT 20 }`,
      `{ SELECT ${column} WHERE { ${pattern} } LIMIT 1 }`,
    ];
  });
  return `SELECT ?qls_label ?qls_description WHERE {\n${selects.join("\nUNION\n")}\n}`;
}

async function describe(
  iri: string,
  written: string,
  { backend, settings, lookups, templates, signal }: IriSources & { backend: Backend },
): Promise<(string | undefined)[]> {
  const colon = written.indexOf(":");
  const localName = written.slice(colon + 1).replaceAll("\\", "");
  const isFull = written.startsWith("<");
  const rendered = templates.render(backend, "hover", () => ({
    entity: isFull ? `<${iri}>` : written,
    prefixes: isFull
      ? []
      : [[written.slice(0, colon), iri.slice(0, iri.length - localName.length)]],
  }));

  const { language } = settings;
  const options = { signal, timeoutMs: settings.timeoutMs, maxRows: MOST_ROWS };
  const answered = new AbortController();
  const series = new LookupSeries(lookups, backend, language, options);
  const answer = rendered
    ? series.select(rendered.query)
    : series.selectOr("graphs", hoverQuery(iri, language, true), () =>
        series.select(hoverQuery(iri, language, false)),
      );
  // After this time the hover goes without. The lookup goes on, for the next hover to use.
  const rows = (await Promise.race([answer, pause(PATIENCE_MS, answered.signal)])) ?? [];
  answered.abort();
  const [label, description] = ["label", "description"].map((name) =>
    rendered
      ? cell(rows[0] ?? {}, rendered.stem + name)
      : byLanguage(
          rows.map((row) => row[`qls_${name}`]),
          language,
        )[0],
  );
  return [label ?? lookups.memoryOf(backend).labelOf(iri), description];
}

/** Markdown; undefined for a prefix that is not known. */
export async function explainIriToken(
  document: SparqlDocument,
  token: SyntaxNode,
  sources: IriSources,
): Promise<string | undefined> {
  const { backend } = sources;
  const known = {
    ...explainedPrefixes,
    ...implicitPrefixes(backend),
    ...backend?.prefixMap,
  };
  const declaration = enclosing(token, T.PrefixDecl, T.BaseDecl);
  const iri = prefixesOf(document).expand(declaration?.getChild(T.IRIREF) ?? token, known);
  if (iri === null) return undefined;
  const explanation = explainIri(iri);
  const asks = backend && !declaration && !explanation && isWritableIri(iri);
  const texts = asks ? await describe(iri, document.slice(token), { ...sources, backend }) : [];
  const [label, description] = texts.map((text) => text && plainText(abridge(text, LONGEST_TEXT)));
  return [label && `**${label}**`, description, codeSpan(`<${iri}>`), explanation]
    .filter(Boolean)
    .join("\n\n");
}
