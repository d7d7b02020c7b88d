// Gives short names to the properties that only the bundle's own code ever names.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { applyEdits, type Edit } from "../../worker/syntax/span.js";
import { shortNames } from "./short-names.js";
import { eachNode, isLibrary, isPropertyName, type Origin, parse } from "./syntax.js";
import { visibleNames } from "./visible-names.js";

const CONFIGURATION = fileURLToPath(new URL("../../worker/tsconfig.json", import.meta.url));
/** These declare what messages hold. */
const WIRE = /\/worker\/protocol\.ts$|\/vscode-(jsonrpc|languageserver-(protocol|types))\//;
/** Keys that are as short as this stand for data, as in a table of escapes. */
const SHORTEST_RENAMED = 3;

function namesIn(files: readonly ts.SourceFile[], test: (name: ts.Node) => boolean): Set<string> {
  const names = new Set<string>();
  for (const file of files) {
    eachNode(file, (node) => isPropertyName(node) && test(node) && names.add(node.text));
  }
  return names;
}

/** The names that must stay as they are. */
export function fixedNames(
  bundle: ts.SourceFile,
  originOf: Origin,
  modules: string[],
): Set<string> {
  const sources = modules.filter((path) => path.endsWith(".ts") && !isLibrary(path));
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { options } = ts.getParsedCommandLineOfConfigFile(CONFIGURATION, {}, host)!;
  const program = ts.createProgram(sources, options);
  const fixed = visibleNames(
    program,
    sources.map((path) => program.getSourceFile(path)!),
  );

  const all = program.getSourceFiles();
  const wire = all.filter(({ fileName }) => WIRE.test(fileName));
  for (const name of namesIn(wire, ({ parent }) => ts.isPropertySignature(parent))) fixed.add(name);

  // The libraries have no types inside, so there any name of the platform's may be meant as such.
  const platform = namesIn(
    all.filter((file) => program.isSourceFileDefaultLibrary(file)),
    () => true,
  );
  const own = new Set(sources);
  eachNode(bundle, (node) => {
    const isPlatforms = isPropertyName(node) && platform.has(node.text) && !own.has(originOf(node));
    if (isPlatforms || ts.isStringLiteralLike(node)) fixed.add(node.text);
  });
  return fixed.add("constructor").add("prototype").add("__proto__");
}

/** `code` has no shorthand properties. */
export function withShortProperties(code: string, fixed: ReadonlySet<string>): string {
  const places = new Map<string, ts.Node[]>();
  const kept = new Set(fixed);
  eachNode(parse(code), (node) => {
    if (!isPropertyName(node)) return;
    if (fixed.has(node.text) || node.text.length < SHORTEST_RENAMED) kept.add(node.text);
    else places.set(node.text, [...(places.get(node.text) ?? []), node]);
  });
  const names = shortNames([...places.values()], (nodes) => nodes.length, "", kept);
  const edits = [...names].flatMap(([nodes, insert]) =>
    nodes.map((node): Edit => ({ from: node.getStart(), to: node.end, insert })),
  );
  return applyEdits(code, edits);
}
