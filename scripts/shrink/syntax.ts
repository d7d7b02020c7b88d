import ts from "typescript";
import type { Rolldown } from "vite";
import { firstIndex } from "../../worker/syntax/span.js";

export const parse = (code: string): ts.SourceFile =>
  ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);

export function eachNode(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => eachNode(child, visit));
}

/** Whether an identifier names a property. That of a shorthand names a variable too. */
export function isPropertyName(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isBindingElement(parent)) {
    const isKeyed = ts.isObjectBindingPattern(parent.parent) && !parent.dotDotDotToken;
    return isKeyed && (parent.propertyName ?? parent.name) === node;
  }
  const hasKey =
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return hasKey && parent.name === node;
}

/** Gives the module that a node of the bundle came from. */
export type Origin = (node: ts.Node) => string;

export function originsIn(bundle: string, { modules, moduleIds }: Rolldown.RenderedChunk): Origin {
  let end = 0;
  const ends = moduleIds.map((id) => {
    const code = modules[id]?.code?.trim() ?? "";
    const start = bundle.indexOf(code, end);
    if (start < 0) throw new Error(`The code of ${id} was not found in the bundle`);
    return (end = start + code.length);
  });
  return (node) => moduleIds[firstIndex(ends, (offset) => offset >= node.end)] ?? "";
}

export const isLibrary = (path: string): boolean => path.includes("/node_modules/");
