// Prefixes, PREFIX lines, datatypes and the names of backends.
import { CompletionItemKind } from "vscode-languageserver-types";
import * as T from "../../../grammar/parser.terms.js";
import { XSD } from "../../analysis/literals.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { type Declaration, isDeclarable } from "../../edits/prefix-edits.js";
import { publicAddress } from "../../analysis/services.js";
import type { Cursor } from "./cursor.js";
import { Names } from "./names.js";
import { Rank, type Suggestion, type Surroundings } from "./suggestion.js";

const CASTS = ["string", "integer", "decimal", "double", "float", "boolean", "dateTime"];
const DATATYPES = [...CASTS, "date", "time", "gYear", "duration", "int", "long", "anyURI"];

const prefixSuggestion = ([prefix, namespace]: Declaration): Suggestion => ({
  label: `${prefix}:`,
  kind: CompletionItemKind.Module,
  rank: Rank.prefix,
  detail: namespace,
});

/** The `ex: <…>` of a PREFIX line; for those that the text lacks a declaration of, first. */
function declarations({ probe, typed, next }: Cursor, names: Names): Suggestion[] {
  const prefixes = prefixesOf(probe);
  const wanted = new Set(prefixes.undeclared.map(({ name }) => name));
  const later = new Set(prefixes.declarations.map(({ prefix }) => prefix));
  return names
    .undeclared(typed.text)
    .filter(([prefix]) => !later.has(prefix))
    .map(([prefix, namespace]) => ({
      ...prefixSuggestion([prefix, namespace]),
      rank: wanted.has(prefix) ? Rank.likeliest : Rank.prefix,
      text: next.term === T.IRIREF ? `${prefix}:` : `${prefix}: <${namespace}>`,
    }));
}

function namespaces({ probe, typed }: Cursor, names: Names): Suggestion[] {
  const label = tokenBefore(probe.tree, typed.from);
  const prefix = label ? probe.slice(label).slice(0, -1) : "";
  const namespace = names.namespaceOf(prefix);
  if (!namespace || !isDeclarable([prefix, namespace])) return [];
  return [{ label: `<${namespace}>`, kind: CompletionItemKind.Module, rank: Rank.likeliest }];
}

function services(names: Names, { backend, backends }: Surroundings): Suggestion[] {
  return backends.flatMap((other) => {
    if (other === backend) return [];
    const iri = publicAddress(other);
    const declared = Object.keys(names.declared).find((prefix) => names.declared[prefix] === iri);
    const prefix = declared ?? `${other.name}-service`;
    const isUsable = declared ?? (!(prefix in names.declared) && isDeclarable([prefix, iri]));
    const written =
      isUsable === false
        ? names.write(iri)
        : { text: `${prefix}:`, edits: names.declare(prefix, iri) };
    const kind = CompletionItemKind.Value;
    return written
      ? { ...written, label: other.name, kind, rank: Rank.likeliest, detail: iri }
      : [];
  });
}

function xsdNames(names: Names, localNames: string[], isCall: boolean): Suggestion[] {
  return localNames.flatMap((localName) => {
    const written = names.write(XSD + localName);
    if (!written) return [];
    const item = { label: written.text, edits: written.edits, rank: Rank.function };
    return isCall
      ? {
          ...item,
          kind: CompletionItemKind.Function,
          snippet: `${written.text.replaceAll("$", "\\$")}($0)`,
        }
      : { ...item, kind: CompletionItemKind.Value };
  });
}

export function prefixSuggestions(cursor: Cursor, surroundings: Surroundings): Suggestion[] {
  const { typed, slot, next } = cursor;
  const names = new Names(cursor, surroundings.backend);
  if (slot === "prefixName") return declarations(cursor, names);
  if (slot === "namespace") return namespaces(cursor, names);
  if (typed.state.accepts(T.PREFIX) && typed.text.length > 1) {
    return declarations(cursor, names).map((item) => {
      const text = `PREFIX ${item.label} <${item.detail}>`;
      return { ...item, label: `PREFIX ${item.label}`, filterText: item.label, text };
    });
  }
  if (!typed.state.accepts(T.PNAME_LN) || slot === "keyword" || slot === "projection") return [];

  const isCall = typed.state.accepts(T.BuiltInName);
  const datatypes = slot === "datatype" ? DATATYPES : isCall && typed.text ? CASTS : [];
  const suggestions = [
    ...(slot === "service" ? services(names, surroundings) : []),
    ...xsdNames(names, datatypes, isCall && next.term !== T.LParen),
  ];
  if (typed.kind !== "words") return suggestions;
  const undeclared = typed.text === "" ? [] : names.undeclared(typed.text);
  for (const declaration of [...Object.entries(names.declared), ...undeclared]) {
    const edits = names.declare(...declaration);
    suggestions.push({ ...prefixSuggestion(declaration), edits, reopens: true });
  }
  return suggestions;
}
