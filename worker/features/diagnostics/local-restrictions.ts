// ASK { VALUES (?a ?b) { (1) } }
// ASK { VALUES (?a ?b) { (1 UNDEF) } }
//
// Restrictions that one node decides by itself, so that their findings outlive edits elsewhere.
import type { SyntaxNode, TreeCursor } from "@lezer/common";
import { builtIns } from "../../../grammar/built-ins.js";
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { incrementalFold, moveSpan } from "../../syntax/fold.js";
import { childrenOf, enclosing } from "../../syntax/nodes.js";
import { type Finding, finding, type Rule } from "./rule.js";

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const isItem = ({ type }: SyntaxNode): boolean => ![T.LParen, T.Comma, T.RParen].includes(type.id);

function checkArguments(call: SyntaxNode, document: SparqlDocument): Finding[] {
  const [name, list] = childrenOf(call);
  const builtIn = name && builtIns.get(document.slice(name).toUpperCase());
  if (!builtIn || !list || list.lastChild?.from === list.to) return [];
  const given = childrenOf(list).filter(isItem);
  const { leastArguments: least, mostArguments: most } = builtIn;
  if (given.length < least || given.length > most) {
    const wanted =
      least === most ? plural(most, "argument") : `${least} or ${plural(most, "argument")}`;
    const offender = given[most] ?? list.lastChild ?? list;
    return [
      finding("syntax-error", offender, `${builtIn.name} takes ${wanted}, not ${given.length}`),
    ];
  }
  const [first] = given;
  const needsVariable = builtIn.name === "BOUND" && first && first.type.id !== T.Var;
  return needsVariable ? [finding("syntax-error", first, "BOUND takes a variable")] : [];
}

function checkValues(block: SyntaxNode, document: SparqlDocument): Finding[] {
  const findings: Finding[] = [];
  const variables = block.getChildren(T.Var);
  const names = new Set<string>();
  for (const variable of variables) {
    const name = document.slice(variable).slice(1);
    if (names.has(name))
      findings.push(finding("duplicate-values-variable", variable, `VALUES lists ?${name} twice`));
    names.add(name);
  }
  if (document.isBroken({ from: block.from, to: block.getChild(T.LCurly)?.from ?? block.to }))
    return findings;
  for (const row of block.getChildren(T.DataBlockRow)) {
    const { length } = childrenOf(row).filter(isItem);
    if (length === variables.length || document.isBroken(row)) continue;
    const advice = length < variables.length ? ". Write UNDEF where there is no value" : "";
    const message = `This row has ${plural(length, "value")} for ${plural(variables.length, "variable")}${advice}`;
    findings.push(finding("values-row-length", row, message));
  }
  return findings;
}

function checkEscapes(token: TreeCursor, document: SparqlDocument): Finding[] {
  const text = document.slice(token);
  if (!text.includes("\\")) return [];
  const findings: Finding[] = [];
  for (const { 0: escape, index } of text.matchAll(/\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs)) {
    const codePoint = escape.length > 2 ? parseInt(escape.slice(2), 16) : 0;
    const span = { from: token.from + index, to: token.from + index + escape.length };
    const last = findings.at(-1);
    if (codePoint > 0x10ffff) {
      findings.push(finding("syntax-error", span, `${escape} is past the last Unicode character`));
    } else if (codePoint >= 0xd800 && codePoint <= 0xdfff) {
      const isSecondHalf = last?.code === "surrogate-escape" && last.to === span.from;
      const message =
        "An escape cannot name a surrogate. Write the character itself, or one \\U escape with eight digits";
      if (isSecondHalf) findings.pop();
      findings.push(
        finding(
          "surrogate-escape",
          { from: isSecondHalf ? last.from : span.from, to: span.to },
          message,
        ),
      );
    }
  }
  return findings;
}

function checkVersion(declaration: SyntaxNode, document: SparqlDocument): Finding[] {
  const version = declaration.getChild(T.String);
  const isLong =
    version && ['"""', "'''"].some((quotes) => document.text.startsWith(quotes, version.from));
  return isLong
    ? [
        finding(
          "syntax-error",
          version,
          'VERSION takes a string in single or double quotes, such as "1.2"',
        ),
      ]
    : [];
}

function checkDirection(tag: TreeCursor, document: SparqlDocument): Finding[] {
  const [, direction] = document.slice(tag).split("--");
  if (direction === undefined || direction === "ltr" || direction === "rtl") return [];
  return [finding("syntax-error", tag, "A text direction is --ltr or --rtl")];
}

function check(node: TreeCursor, document: SparqlDocument): Finding[] | null {
  switch (node.type.id) {
    case T.BuiltInCall:
      return checkArguments(node.node, document);
    case T.InlineDataFull:
      return checkValues(node.node, document);
    case T.String:
    case T.IRIREF:
      return checkEscapes(node, document);
    case T.VersionDecl:
      return checkVersion(node.node, document);
    case T.LANG_DIR:
      return checkDirection(node, document);
    default:
      return null;
  }
}

const findingsIn = incrementalFold<Finding>({
  move: moveSpan,
  leave(node, findings, _start, document) {
    check(node, document)?.forEach((found) => findings.push(found));
  },
});

/** One lost bracket gives the calls around it the wrong arguments, which is no second mistake. */
function followsFromFault(document: SparqlDocument, { from }: Finding): boolean {
  if (document.faults.length === 0) return false;
  const call = enclosing(document.tree.resolve(from, 1), T.BuiltInCall, T.GroupGraphPattern);
  const clause =
    call?.type.id === T.BuiltInCall &&
    enclosing(call, T.Filter, T.Bind, T.SelectClause, T.SolutionModifier);
  return !!clause && document.isBroken(clause);
}

export const localRestrictions: Rule = (document) =>
  findingsIn(document).filter((found) => !followsFromFault(document, found));
