// A bundler drops unused functions, but keeps every method of a class that is used. This drops the
// libraries' methods whose name no reachable code mentions.
import ts from "typescript";
import { type Edit } from "../../worker/syntax/span.js";
import { isPropertyName, isLibrary, type Origin } from "./syntax.js";

/** The language calls these without naming them. */
const IMPLICITLY_CALLED = ["then", "next", "return", "throw", "toString", "valueOf", "toJSON"];

const isFunction = (node?: ts.Node): boolean =>
  !!node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));

const isInertClass = (node?: ts.Node): boolean =>
  !!node &&
  ts.isClassExpression(node) &&
  !node.members.some(
    (member) =>
      ts.isClassStaticBlockDeclaration(member) ||
      (ts.isPropertyDeclaration(member) &&
        ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static),
  );

/** As `scripts/shake-lsp.ts` writes one. */
const isNamespace = (node?: ts.Node): boolean =>
  !!node &&
  ts.isCallExpression(node) &&
  /^\s*\/\* @__PURE__ \*\/ \(function/.test(node.getFullText());

/** The variable that must be mentioned for this declaration to have any effect. */
function variableOf(node: ts.Node): string | undefined {
  if (ts.isFunctionDeclaration(node)) return node.name?.text;
  if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name)) return undefined;
  const isInert = [isFunction, isInertClass, isNamespace].some((is) => is(node.initializer));
  return isInert ? node.name.text : undefined;
}

/** The property that must be read for this function to run. */
function memberOf(node: ts.Node): string | undefined {
  const isMethod =
    ts.isMethodDeclaration(node) ||
    ts.isGetAccessor(node) ||
    (ts.isPropertyAssignment(node) && isFunction(node.initializer));
  return isMethod && ts.isIdentifier(node.name) ? node.name.text : undefined;
}

/** A bundler tells two variables of one name apart by a suffix. */
const stem = ({ text }: ts.Identifier): string => text.replace(/\$\d+$/, "");

/** `Kind.Text`, and `Kind` for any other use of a namespace, which may read all its members. */
function pathOf(name: ts.Identifier): string {
  const { parent } = name;
  return ts.isPropertyAccessExpression(parent) ? `${stem(name)}.${parent.name.text}` : stem(name);
}

/** The path that a statement in the body of a namespace assigns to, as in `Kind.Text = 1;`. */
function assignedPath(node: ts.Node): string | undefined {
  if (!ts.isExpressionStatement(node) || !ts.isBinaryExpression(node.expression)) return undefined;
  const { left } = node.expression;
  const owner = ts.isPropertyAccessExpression(left) && left.expression;
  const variable = ts.findAncestor(node.parent, ts.isFunctionLike)?.parent.parent?.parent;
  const isOwn =
    owner &&
    ts.isIdentifier(owner) &&
    variable &&
    ts.isVariableDeclaration(variable) &&
    ts.isIdentifier(variable.name) &&
    isNamespace(variable.initializer) &&
    stem(variable.name) === stem(owner);
  return isOwn ? pathOf(owner) : undefined;
}

export function unreadMembers(bundle: ts.SourceFile, originOf: Origin): Edit[] {
  /** Variables by their name, properties as `.name`, and namespaces by their paths, as `@Kind.Text`. */
  const mentioned = new Set(IMPLICITLY_CALLED.map((name) => `.${name}`));
  const waiting = new Map<string, ts.Node[]>();
  const reached = new Set<ts.Node>([bundle]);
  const removable: ts.Node[] = [];

  function mention(key: string): void {
    mentioned.add(key);
    for (const node of waiting.get(key) ?? []) reached.add(node);
    waiting.delete(key);
  }

  /** One of these must be mentioned for a declaration to matter. */
  function keysOf(node: ts.Node): string[] {
    const [variable, member, path] = [variableOf(node), memberOf(node), assignedPath(node)];
    if (variable) return [variable];
    if (!(member ?? path) || !isLibrary(originOf(node))) return [];
    removable.push(node);
    return path ? [`@${path}`, `@${path.split(".")[0]}`] : [`.${member}`];
  }

  function read(name: ts.Identifier): void {
    const { parent } = name;
    if (!isPropertyName(name) || ts.isShorthandPropertyAssignment(parent)) {
      mention(name.text);
      const isDeclared =
        (ts.isVariableDeclaration(parent) || ts.isParameter(parent)) && parent.name === name;
      const endsNamespace =
        ts.isReturnStatement(parent) && isNamespace(parent.parent.parent.parent.parent);
      if (!isDeclared && !endsNamespace) mention(`@${pathOf(name)}`);
    } else if (ts.isPropertyAccessExpression(parent) || ts.isBindingElement(parent)) {
      mention(`.${name.text}`);
    }
  }

  function visit(node: ts.Node): void {
    const keys = keysOf(node);
    if (ts.isIdentifier(node)) read(node);
    else if (ts.isStringLiteralLike(node)) mention(`.${node.text}`);
    else if (keys.length === 0) node.forEachChild(visit);
    else if (keys.some((key) => mentioned.has(key))) reached.add(node);
    else for (const key of keys) waiting.set(key, [...(waiting.get(key) ?? []), node]);
  }
  for (const node of reached) node.forEachChild(visit);

  const unread = removable.filter((node) => !reached.has(node));
  const removal = (node: ts.Node): Edit => ({
    from: node.getStart(),
    to: node.end + (bundle.text[node.end] === "," ? 1 : 0),
    insert: "",
  });
  return unread.map(removal);
}
