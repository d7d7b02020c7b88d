import type { ClientCapabilities, CompletionItem, CompletionList } from "vscode-languageserver";
import { backendAt } from "../../analysis/services.js";
import { LITERAL_TRIGGERS } from "../../completion-triggers.js";
import type { Backends } from "../../endpoint/backends.js";
import { type Lookups, PATIENCE_MS } from "../../endpoint/lookups.js";
import type { CompletionSources, CompletionVerdict, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { isRecord } from "../../validation.js";
import { documentationOf } from "../documentation/index.js";
import { cursorAt } from "./cursor.js";
import { searchRequestAt } from "./endpoint/search-request.js";
import type { Searcher } from "./endpoint/searcher.js";
import { candidateSuggestions } from "./endpoint/suggestions.js";
import { localSuggestions } from "./local.js";
import { type Suggestion, toItems } from "./suggestion.js";
import { isUnfinished } from "./unfinished.js";

export interface CompletionRequest extends CompletionSources {
  triggerCharacter?: string | null;
  signal: AbortSignal;
}

interface CompletionHost {
  settings: Settings;
  client: ClientCapabilities;
  backends: Backends;
  lookups: Lookups;
  searcher: Searcher;
}

export async function complete(
  document: SparqlDocument,
  offset: number,
  { sources, triggerCharacter, signal }: CompletionRequest,
  { settings, client, backends, lookups, searcher }: CompletionHost,
): Promise<CompletionList & CompletionVerdict> {
  if (sources !== "local") searcher.stop(document.uri);
  const cursor = cursorAt(document, offset);
  const isInLiteral = cursor?.typed.kind === "string" || cursor?.typed.kind === "language";
  if (!cursor || (!isInLiteral && LITERAL_TRIGGERS.includes(triggerCharacter ?? ""))) {
    return { isIncomplete: false, items: [] };
  }
  const backend = backendAt(cursor.probe, cursor.node, backends.all());
  const labelOf = (iri: string): string | undefined =>
    backend && lookups.memoryOf(backend).labelOf(iri);
  const surroundings = { settings, backend, backends: backends.all(), labelOf };

  let remote: Suggestion[] = [];
  const request = sources !== "local" && !signal.aborted && searchRequestAt(cursor, surroundings);
  if (request) {
    const controller = new AbortController();
    signal.addEventListener("abort", () => controller.abort());
    // A client that wants local items too must get them in time.
    const patienceMs = sources ? null : PATIENCE_MS;
    const candidates = await searcher.search(document.uri, request, controller, patienceMs);
    remote = candidateSuggestions(candidates, cursor, request, settings);
  }
  const hasLocal = sources === "joined" ? remote.length > 0 : sources !== "endpoint";
  const local = hasLocal ? localSuggestions(cursor, surroundings) : [];
  const counted = new Set(remote.map(({ label }) => label));
  const items = [local.filter(({ label }) => !counted.has(label)), remote].flatMap((found) =>
    toItems(cursor, found, client),
  );
  return { isIncomplete: true, items, isUnfinished: isUnfinished(cursor.typed) };
}

export function resolveItem(item: CompletionItem): CompletionItem {
  const topic = isRecord(item.data) && item.data.topic;
  const value = typeof topic === "string" && documentationOf(topic);
  return value ? { ...item, documentation: { kind: "markdown", value } } : item;
}
