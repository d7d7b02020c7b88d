// Turns real queries into templates that can write them, and checks what their author would get.
// TEMPLATE_SEED picks another fifth of the queries, and SHOW_TEMPLATES=1 prints the ones that fail.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../grammar/parser.terms.js";
import { check, format } from "../../worker/core.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { eachToken } from "../../worker/syntax/nodes.js";
import { applyEdits, type Edit, overlaps, type Span } from "../../worker/syntax/span.js";
import { drawing } from "./random.js";

interface Language {
  value: (name: string) => string;
  /** Each is what goes before, between and after two branches. */
  blocks: [string, string, string][];
  doublesBraces?: boolean;
}

const LANGUAGES: Language[] = [
  {
    value: (name) => `{{ ${name} }}`,
    blocks: [
      ["{% if a %}", "{% else %}", "{% endif %}"],
      ["{# note #}{% for a in b %}", "{% else %}", "{% endfor %}"],
    ],
  },
  {
    value: (name) => `{{ ${name} | default('a') }}`,
    blocks: [["{%- if a > 1 %}", "{% elif b %}", "{% endif -%}"]],
  },
  { value: (name) => `{{${name}}}`, blocks: [["{{#if a}}", "{{else}}", "{{/if}}"]] },
  { value: (name) => `{{{${name}}}}`, blocks: [["{{#a}}", "{{/a}}{{^a}}", "{{/a}}"]] },
  { value: (name) => `\${${name}}`, blocks: [] },
  { value: (name) => `\${f({ ${name} })}`, blocks: [] },
  { value: (name) => `{${name}}`, blocks: [], doublesBraces: true },
];

// prettier-ignore
const WHOLE = new Set([
  T.Var, T.IRIREF, T.PNAME_LN, T.RDFLiteral, T.INTEGER, T.Path, T.ObjectList, T.DataBlockRow,
  T.TriplesSameSubject, T.TriplesBlock, T.PropertyListNotEmpty, T.Filter, T.Bind, T.InlineData,
  T.OptionalGraphPattern, T.ServiceGraphPattern, T.RelationalExpression, T.Projection,
  T.Prologue, T.PrefixDecl, T.SelectClause, T.GroupClause, T.OrderClause, T.LimitClause,
]);

/** The part of a term that a placeholder may write. */
function partOf({ type, from, to }: SyntaxNode, text: string): Span | null {
  if (type.id === T.IRIREF || (type.id === T.String && !/^("""|''')/.test(text)))
    return { from: from + 1, to: to - 1 };
  if (type.id === T.PNAME_LN) return { from: from + text.indexOf(":") + 1, to };
  if (type.id === T.Var) return { from: to - 1, to };
  return type.id === T.LANG_DIR ? { from: from + 1, to } : null;
}

interface Seeded {
  text: string;
  /** The placeholders, as written. */
  tags: string[];
}

/** `slip` is made too, and no placeholder goes near it. */
function seed(query: string, language: Language, seedNumber: number, slip?: Edit): Seeded {
  const draw = drawing(seedNumber * 7919 + query.length * 31 + LANGUAGES.indexOf(language));
  const document = new SparqlDocument(query);
  const nodes: SyntaxNode[] = [];
  document.tree.iterate({ enter: ({ node }) => void nodes.push(node) });
  const places = nodes.filter((node) => WHOLE.has(node.type.id) || partOf(node, ""));
  const edits: Edit[] = slip ? [slip] : [];
  const tags: string[] = [];
  for (let count = 0; count < 4 && places.length > 0; count++) {
    const node = places[draw(places.length)] as SyntaxNode;
    if (edits.some((edit) => overlaps(edit, node))) continue;
    const written = document.slice(node);
    const block = WHOLE.has(node.type.id) && language.blocks[draw(4)];
    const value = language.value(`value${count}`);
    const part = !WHOLE.has(node.type.id) || draw(2) ? partOf(node, written) : null;
    const { from, to } = block ? node : (part ?? node);
    // Spaces keep a whole term apart from its neighbours, and a tag from a brace.
    const insert = block
      ? ` ${block[0]} ${written} ${block[1]} ${written} ${block[2]} `
      : part
        ? value
        : ` ${value} `;
    edits.push({ from, to, insert });
    tags.push(...(block || [value]));
  }
  for (const { 0: brace, index: from } of language.doublesBraces ? query.matchAll(/[{}]/g) : []) {
    if (!edits.some((edit) => edit.from <= from && from < edit.to))
      edits.push({ from, to: from + 1, insert: brace + brace });
  }
  return { text: applyEdits(query, edits), tags };
}

const complaints = (text: string, placeholders: boolean): string[] =>
  check(text, { placeholders }).flatMap(({ code, severity = 1 }) =>
    severity <= 2 ? String(code) : [],
  );

const essence = (text: string): string => text.replace(/\s/g, "").toUpperCase();
const pairs = (text: string): number => text.split(/\{\{|\}\}/).length;

function harm({ text, tags }: Seeded, own: string[], { doublesBraces }: Language): string | null {
  const accepted = complaints(text, true);
  const invented = accepted.find((code) => !own.includes(code));
  if (invented) return `false ${invented}`;
  const refused = complaints(text, false).filter((code) => code !== "placeholder");
  if (refused.join() !== accepted.join()) return "a cascade without the setting";
  const formatted = format(text);
  if (essence(formatted) !== essence(text) || tags.some((tag) => !formatted.includes(tag)))
    return "harmed by formatting";
  if (doublesBraces && tags.length > 0 && pairs(formatted) !== pairs(text)) return "braces split";
  return format(formatted) === formatted ? null : "formatted differently a second time";
}

/** Null if no template of the query gets a false complaint or is harmed; else why not. */
export function checkTemplate(query: string, seedNumber: number): string | null {
  const own = complaints(query, false);
  for (const language of LANGUAGES) {
    const seeded = seed(query, language, seedNumber);
    const found = harm(seeded, own, language);
    if (found && process.env.SHOW_TEMPLATES) console.log(`--- ${found}\n${seeded.text}`);
    if (found) return `${language.value("a")}: ${found}`;
  }
  return null;
}

/** Null if a misspelt keyword is still an Error with placeholders around it. */
export function checkTemplateSlip(query: string, seedNumber: number): string | null {
  let slip: Edit | undefined;
  eachToken(new SparqlDocument(query).tree, (term, from) => {
    if ([T.SELECT, T.ASK, T.WHERE, T.OPTIONAL, T.FILTER, T.DESCRIBE].includes(term))
      slip = { from: from + 1, to: from + 2, insert: "Z" };
  });
  const language = LANGUAGES[query.length % LANGUAGES.length] as Language;
  const { text } = seed(query, language, seedNumber, slip);
  return complaints(text, true).includes("syntax-error") ? null : "no Error";
}
