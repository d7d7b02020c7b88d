import type { ParameterInformation, SignatureHelp } from "vscode-languageserver";
import type { SparqlDocument } from "../syntax/document.js";
import { callAround } from "./documentation/calls.js";
import { explainFunction, functionSpelling, parametersOf } from "./documentation/index.js";

/** The signature of the built-in function or aggregate whose brackets hold the cursor. */
export function signatureAt(document: SparqlDocument, offset: number): SignatureHelp | null {
  const call = callAround(document, offset);
  const explanation = call && explainFunction(call.name);
  if (!call || !explanation) return null;
  const names = parametersOf(call.name);
  const separator = call.name === "GROUP_CONCAT" ? "; " : ", ";
  const opening = `${functionSpelling(call.name)}(`;
  let start = opening.length;
  const parameters = names.map((name): ParameterInformation => {
    const from = start;
    start += name.length + separator.length;
    return { label: [from, from + name.length] };
  });
  const repeats = names.at(-1) === "…";
  return {
    signatures: [
      {
        label: `${opening}${names.join(separator)})`,
        documentation: { kind: "markdown", value: explanation },
        parameters,
      },
    ],
    activeSignature: 0,
    activeParameter: repeats ? Math.min(call.argument, names.length - 1) : call.argument,
  };
}
