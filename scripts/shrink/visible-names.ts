// Finds, by the types of our source, the property names that mean something outside the bundle's
// own code: to the platform, to a client, to an endpoint, or as a string at run time.
import ts from "typescript";
import { eachNode, isLibrary, isPropertyName } from "./syntax.js";

/** Their objects never leave the bundle, so their names change along with ours. */
const BUNDLED_WHOLE = /\/node_modules\/@lezer\//;
const TESTING = /^(filter|find\w*|some|every)\b/;
const PROTOCOL = /\/worker\/protocol\.ts$/;

const {
  Any,
  Unknown,
  NonPrimitive,
  TypeParameter,
  Substitution,
  Object: ObjectType,
} = ts.TypeFlags;

function isForeign({ declarations = [] }: ts.Symbol): boolean {
  return declarations.some((declaration) => {
    const path = declaration.getSourceFile().fileName;
    return isLibrary(path) ? !BUNDLED_WHOLE.test(path) : PROTOCOL.test(path);
  });
}

/** What such a property holds has the library's types throughout. */
const isLibrarys = ({ declarations = [] }: ts.Symbol): boolean =>
  declarations.some((declaration) => isLibrary(declaration.getSourceFile().fileName));

/** Whether an expression hands an object to a place with a type of its own. */
function isPassedOn(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  if (!ts.isExpression(node) || ts.isLiteralExpression(node)) return false;
  // A pattern is taken to want `any`, and an empty `new Map()` to hold it.
  if (ts.isVariableDeclaration(parent)) return !!parent.type;
  return !ts.isNewExpression(node) || !!node.arguments?.length || !!node.typeArguments;
}

export function visibleNames(program: ts.Program, files: readonly ts.SourceFile[]): Set<string> {
  const checker = program.getTypeChecker();
  const visible = new Set<string>();
  const exposed = new Set<ts.Type>();
  const linked = new Map<ts.Type, Set<ts.Type>>();

  const typeOf = (node: ts.Node): ts.Type => checker.getTypeAtLocation(node);
  const membersOf = (type: ts.Type): ts.Type[] =>
    type.isUnionOrIntersection()
      ? type.types.flatMap(membersOf)
      : type.flags & Substitution
        ? membersOf((type as ts.SubstitutionType).baseType)
        : type.flags & (Any | Unknown | NonPrimitive | TypeParameter | ObjectType)
          ? [type]
          : [];
  const isBuiltIn = (node: ts.Node): boolean =>
    program.isSourceFileDefaultLibrary(node.getSourceFile());
  const isInstance = (type: ts.Type): boolean => !!(type.symbol?.flags & ts.SymbolFlags.Class);
  /** What an array, a map, a promise or the like holds. Undefined for other types. */
  const contentsOf = (type: ts.Type): readonly ts.Type[] | undefined =>
    checker.isTupleType(type) ||
    type.symbol?.declarations?.some((node) => isBuiltIn(node) && ts.isInterfaceDeclaration(node))
      ? (type as ts.TypeReference).target
        ? checker.getTypeArguments(type as ts.TypeReference)
        : []
      : undefined;

  /** A value of this type goes where no type follows it, and may be serialised or read by key. */
  function expose(type: ts.Type): void {
    for (const member of membersOf(type).filter((one) => !exposed.has(one))) {
      exposed.add(member);
      if (member.flags & TypeParameter) linked.get(member)?.forEach(expose);
      // Only plain data is sent, parsed or enumerated.
      if (!(member.flags & ObjectType) || isInstance(member)) continue;
      const contents = contentsOf(member);
      contents?.forEach(expose);
      if (contents) continue;
      for (const { type: value } of checker.getIndexInfosOfType(member)) expose(value);
      for (const property of member.getProperties()) {
        visible.add(property.name);
        if (!isLibrarys(property)) expose(checker.getTypeOfSymbol(property));
      }
    }
  }

  /** One value is seen under both types. */
  function link(a: ts.Type, b: ts.Type, depth = 0): void {
    if (a === b || depth > 8) return;
    for (const one of membersOf(a)) {
      for (const other of membersOf(b)) {
        if (one === other || linked.get(one)?.has(other)) continue;
        linked.set(one, (linked.get(one) ?? new Set()).add(other));
        linked.set(other, (linked.get(other) ?? new Set()).add(one));
        viewAs(one, other, depth + 1);
        viewAs(other, one, depth + 1);
      }
    }
  }

  function viewAs(type: ts.Type, view: ts.Type, depth: number): void {
    if (view.flags & (Any | Unknown | NonPrimitive)) return expose(type);
    if (view.flags & TypeParameter) {
      const constraint = checker.getBaseConstraintOfType(view);
      if (exposed.has(view)) expose(type);
      else if (constraint && !(constraint.flags & Unknown)) link(type, constraint, depth);
    }
    if (!(type.flags & view.flags & ObjectType)) return;
    const [contents, seen] = [contentsOf(type), contentsOf(view)];
    if (contents && seen) {
      const isParallel = contents.length === seen.length;
      return contents.forEach((content, index) =>
        (isParallel ? [seen[index]!] : seen).forEach((other) => link(content, other, depth)),
      );
    }
    if (contents || (isInstance(type) && isInstance(view))) return;
    const values = view.getStringIndexType();
    const ownValues = type.getStringIndexType();
    if (values && ownValues) link(ownValues, values, depth);
    for (const property of type.getProperties()) {
      const counterpart = view.getProperty(property.name);
      if (counterpart ? isForeign(counterpart) : values) visible.add(property.name);
      if (isLibrarys(property)) continue;
      const other = counterpart ? checker.getTypeOfSymbol(counterpart) : values;
      if (other) link(checker.getTypeOfSymbol(property), other, depth);
    }
    const [call, seenCall] = [type.getCallSignatures()[0], view.getCallSignatures()[0]];
    if (!call || !seenCall) return;
    link(call.getReturnType(), seenCall.getReturnType(), depth);
    call.parameters.forEach((_, index) => {
      if (index < seenCall.parameters.length)
        link(
          call.getTypeParameterAtPosition(index),
          seenCall.getTypeParameterAtPosition(index),
          depth,
        );
    });
  }

  /** A string of this type is used as a key of that one. */
  function useAsKey(key: ts.Type, owner: ts.Type): void {
    const widest = checker.getBaseConstraintOfType(key) ?? key;
    for (const member of widest.isUnion() ? widest.types : [widest]) {
      if (member.isStringLiteral()) visible.add(member.value);
      else if (member.flags & (ts.TypeFlags.StringLike | Any))
        for (const one of membersOf(owner))
          for (const { name } of one.getProperties()) visible.add(name);
    }
  }

  /** The arguments and the result of a generic function, as the function itself sees them. */
  function linkToDeclaration(call: ts.CallExpression | ts.NewExpression): void {
    const { declaration } = checker.getResolvedSignature(call) ?? {};
    if (!declaration?.typeParameters || ts.isJSDocSignature(declaration) || isBuiltIn(declaration))
      return;
    const declared = checker.getSignatureFromDeclaration(declaration)!;
    call.arguments?.forEach((argument, index) =>
      link(typeOf(argument), declared.getTypeParameterAtPosition(index)),
    );
    link(typeOf(call), declared.getReturnType());
  }

  /** The callback of `filter`, `find` or the like, or a part of its result: only its truth is read. */
  function isTest(node: ts.Node, wanted: ts.Type): boolean {
    const isCallback = wanted.getCallSignatures().length > 0;
    const call = ts.findAncestor(
      node.parent,
      (outer) => ts.isCallExpression(outer) || ts.isNewExpression(outer),
    );
    const { declaration } = (call && checker.getResolvedSignature(call)) ?? {};
    const result = isCallback ? wanted.getCallSignatures()[0]!.getReturnType() : wanted;
    return (
      !!(result.flags & Unknown) &&
      !!declaration &&
      isBuiltIn(declaration) &&
      TESTING.test(declaration.getText())
    );
  }

  function examine(node: ts.Node): void {
    const { parent } = node;
    if (isPropertyName(node)) {
      const property = ts.isBindingElement(parent)
        ? checker.getPropertyOfType(
            checker.getApparentType(typeOf(parent.parent).getNonNullableType()),
            node.text,
          )
        : checker.getSymbolAtLocation(node);
      if (property?.name !== node.text || isForeign(property)) visible.add(node.text);
      return;
    }
    if (ts.isComputedPropertyName(node)) useAsKey(typeOf(node.expression), checker.getNeverType());
    if (ts.isElementAccessExpression(node))
      useAsKey(typeOf(node.argumentExpression), typeOf(node.expression));
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
      useAsKey(typeOf(node.left), typeOf(node.right));
    if (ts.isForInStatement(node)) expose(typeOf(node.expression));
    if (ts.isAssertionExpression(node)) link(typeOf(node.expression), typeOf(node));
    if (ts.isTypePredicateNode(node) && node.type)
      link(typeOf(node.parameterName), typeOf(node.type));
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) linkToDeclaration(node);
    const wanted = isPassedOn(node) && checker.getContextualType(node);
    if (wanted && membersOf(wanted).length > 0 && !isTest(node, wanted)) link(typeOf(node), wanted);
  }

  for (const file of files) eachNode(file, examine);
  return visible;
}
