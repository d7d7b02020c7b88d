// ASK { "Oslo" <name> ?city }
// ASK { ?city <name> "Oslo" }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { isBuiltInService } from "../../analysis/engine-variables.js";
import { isSubject, type Part, partAt, type Statement } from "../../analysis/model/index.js";
import { kindsOf } from "../../analysis/types/expressions.js";
import { describeKinds, Kind } from "../../analysis/types/kinds.js";
import { needsNode, typesIn } from "../../analysis/types/variables.js";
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

/** `BIND (CONCAT("http://…", ?id) AS ?s) ?s ex:p ?o` */
function checkGroup(group: Part): Finding[] {
  const literals = new Map<string, [kinds: number, source: Part]>();
  for (const source of group.children) {
    const given =
      source.is(T.Bind) && source.target
        ? [[source.target.name, kindsOf(source.value)] as const]
        : source.term === T.InlineData
          ? typesIn(source)
          : [];
    for (const [name, kinds] of given) if (isLiteral(kinds)) literals.set(name, [kinds, source]);
  }
  if (literals.size === 0) return [];
  return group.children.flatMap((member) =>
    member.is(
      T.TriplesSameSubject,
      T.OptionalGraphPattern,
      T.GraphGraphPattern,
      T.ServiceGraphPattern,
    )
      ? [...typesIn(member)].flatMap(([name, needed]) => {
          const [kinds, source] = literals.get(name) ?? [];
          const variable = !(needed & Kind.Literal) && source && bindingsOf(member).first(name);
          if (!kinds || !variable || !isSubject(variable)) return [];
          return report(variable, kinds, () =>
            source.is(T.Bind) && source.value && kinds & Kind.String
              ? wrapIn(source.value, "IRI")
              : [],
          );
        })
      : [],
  );
}

const subjects = partRule([T.TriplesSameSubject, T.GroupGraphPattern], (part, target) =>
  part.is(T.TriplesSameSubject) ? checkStatement(part, target) : checkGroup(part),
);

export const literalSubject: Rule = (document, backend) =>
  subjects(document, backend).filter(
    ({ from }) => !partAt(document, from).ancestors.some(isBuiltInService),
  );
