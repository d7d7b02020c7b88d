// ASK { "Oslo" <name> ?city }
// ASK { ?city <name> "Oslo" }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { isBuiltInService } from "../../analysis/engine-variables.js";
import { isSubject, type Part, partAt, type Statement } from "../../analysis/model/index.js";
import { kindsOf } from "../../analysis/types/expressions.js";
import { describeKinds, Kind } from "../../analysis/types/kinds.js";
import { assignedBy, needsNode, typesIn } from "../../analysis/types/variables.js";
import { replaceToken } from "../../edits/text-edits.js";
import { wrapIn } from "./fixes.js";
import { partRule, type Target } from "./part-rule.js";
import { type Finding, type Fix, fixable, type Rule, shortened } from "./rule.js";
import { respell } from "./type-mismatch.js";

const isLiteral = (kinds: number): boolean => !(kinds & ~Kind.Literal);

const report = (subject: Part, kinds: number, fixes: () => Fix[]): Finding =>
  fixable(
    "literal-subject",
    subject,
    `${shortened(subject.text)} is ${describeKinds(kinds)}, and no triple has a literal as its subject`,
    fixes,
  );

function checkStatement(statement: Statement, target: Target): Finding[] {
  const [subject] = statement.members;
  const kinds = kindsOf(subject);
  if (!subject || !isLiteral(kinds) || !statement.triples.some(needsNode)) return [];
  const { document } = statement.model;
  const [only, more] = statement.triples;
  const object = !more && only?.object.is(T.Var, T.IRIREF, T.PNAME_LN) && only.object;
  const swap = (): Fix[] =>
    object
      ? [
          [
            "Swap subject and object",
            replaceToken(document, subject, object.text),
            replaceToken(document, object, subject.text),
          ],
        ]
      : [];
  return [
    report(subject, kinds, () => [
      ...respell({ part: subject, kinds }, Kind.Iri, target),
      ...swap(),
    ]),
  ];
}

const PATTERNS = [
  T.TriplesSameSubject,
  T.OptionalGraphPattern,
  T.GraphGraphPattern,
  T.ServiceGraphPattern,
];

/** `BIND (CONCAT("http://…", ?id) AS ?s) ?s ex:p ?o` */
function checkGroup(group: Part): Finding[] {
  const literals = new Map<string, [kinds: number, source: Part]>();
  for (const source of group.children) {
    const [name, kinds] = source.term === T.Bind ? assignedBy(source) : [];
    if (name && kinds && isLiteral(kinds)) literals.set(name, [kinds, source]);
    for (const [given, values] of source.term === T.InlineData ? typesIn(source) : [])
      if (isLiteral(values)) literals.set(given, [values, source]);
  }
  if (literals.size === 0) return [];
  const found: Finding[] = [];
  for (const member of group.children) {
    if (!PATTERNS.includes(member.term)) continue;
    typesIn(member).forEach((needed, name) => {
      const given = !(needed & Kind.Literal) && literals.get(name);
      const variable = given && bindingsOf(member).first(name);
      if (!variable || !isSubject(variable)) return;
      const [kinds, source] = given;
      const value = source.is(T.Bind) && kinds & Kind.String && source.value;
      found.push(report(variable, kinds, () => (value ? wrapIn(value, "IRI") : [])));
    });
  }
  return found;
}

const subjects = partRule([T.TriplesSameSubject, T.GroupGraphPattern], (part, target) =>
  part.is(T.TriplesSameSubject) ? checkStatement(part, target) : checkGroup(part),
);

export const literalSubject: Rule = (document, backend) =>
  subjects(document, backend).filter(
    ({ from }) => !partAt(document, from).ancestors.some(isBuiltInService),
  );
