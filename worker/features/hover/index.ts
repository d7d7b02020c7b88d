import type { Hover } from "vscode-languageserver";
import { backendAt } from "../../analysis/services.js";
import type { Backend } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { isIri, tokenAt } from "../../syntax/nodes.js";
import { explainIriToken, type IriSources } from "./iri.js";
import { explainToken, isExplained } from "./local.js";

export async function hoverAt(
  document: SparqlDocument,
  offset: number,
  backends: Backend[],
  sources: Omit<IriSources, "backend">,
): Promise<Hover | null> {
  const token = tokenAt(document.tree, offset, (term) => isIri(term) || isExplained(term));
  if (!token) return null;
  const backend = backendAt(document, token, backends);
  const value = isIri(token.type.id)
    ? await explainIriToken(document, token, { ...sources, backend })
    : explainToken(document, token);
  if (!value) return null;
  return { contents: { kind: "markdown", value }, range: document.lines.range(token) };
}
