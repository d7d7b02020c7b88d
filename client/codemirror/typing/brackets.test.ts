import { closeBrackets, deleteBracketPair, insertBracket } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { indentOnInput } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { differenceOf } from "../../../bench/conformance/typist.js";
import { sparql } from "../../../grammar/index.js";
import { fuzzRuns } from "../../../worker/testing/samples.js";
import { breakLongString, deleteEmptyPair, typeBracket } from "./brackets.js";
import { typing } from "./index.js";

/** The text after these keys, with the commands in the order in which an editor tries them. */
function typed(keys) {
  const extensions = [closeBrackets(), indentOnInput(), sparql(), typing];
  const view = {
    state: EditorState.create({ extensions }),
    dispatch: (...specs) => void (view.state = specs[0].state ?? view.state.update(...specs).state),
  };
  for (const key of keys) {
    const { state } = view;
    const { head } = state.selection.main;
    if (key === "\n") void (breakLongString(view) || insertNewlineAndIndent(view));
    else if (key === "\b") {
      if (!deleteEmptyPair(view) && !deleteBracketPair(view))
        view.dispatch({ changes: { from: head - 1, to: head } });
    } else {
      const plain = { ...state.replaceSelection(key), userEvent: "input.type" };
      view.dispatch(typeBracket(state, key) ?? insertBracket(state, key) ?? plain);
    }
  }
  return view.state.doc.toString();
}

const textOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(""));
const MARKS = [..."()[]#a"];
const quoted = (quote, ...more) =>
  textOf(...MARKS, ..."{} <", "\\\\", `\\${quote[0]}`, quote[0] === '"' ? "'" : '"', ...more).map(
    (content) => ` ${quote}${content}${quote} `,
  );
const atom = fc.oneof(
  fc.constantFrom(" ", "\n", "\n\n", " ?a < 1 ", " ?a<1 ", " ex:a\\( ", " ex:\\' ", "?a"),
  textOf(...MARKS, "'").map((content) => ` <${content}> `),
  textOf(...MARKS, ..."{}'\" ").map((content) => ` #${content}\n`),
  quoted('"'),
  quoted("'"),
  quoted('"""', "\n", '"a', '""a'),
  quoted("'''", "\n", "'a"),
  // Slips that are taken back at once.
  fc.constantFrom(" (\b", " {\b", ' "\b', ' ""\b\b', ' """\b\b\b', " (a\b\b"),
);
const BRACKETS = [
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
  ["{|", " |}"],
  ["<<(", ")>> "],
];
const { nested } = fc.letrec((tie) => ({
  nested: fc
    .array(fc.oneof({ maxDepth: 4 }, atom, tie("group")), { maxLength: 4 })
    .map((all) => all.join("")),
  group: fc
    .tuple(fc.constantFrom(...BRACKETS), tie("nested"))
    .map(([[open, close], inside]) => open + inside + close),
}));

const { parameters, timeout } = fuzzRuns(400);

test(
  "balanced text comes out as typed, whatever its strings and comments hold",
  { timeout },
  () => {
    const property = fc.property(nested, (keys) => {
      const meant = [...keys].reduce(
        (text, key) => (key === "\b" ? text.slice(0, -1) : text + key),
        "",
      );
      expect(differenceOf(meant, typed(keys))).toBeNull();
    });
    fc.assert(property, parameters);
  },
);

test("brackets and quotes are still closed", () => {
  expect(typed('{ FILTER (?a = "b')).toBe('{ FILTER (?a = "b")}');
});

test.each([
  "ASK { ?s ?p {{ x }}, <{{ iri }}>, ${f({ a })}, {{{ raw }}} }",
  "ASK { {{#if (eq a 'b')}} FILTER(?a) {{/if}} }",
  "ASK { {# it's a note #} {% if a['b'] %} ?s ?p 1 {% endif %} }",
])("the template %s comes out as typed", (text) => expect(typed(text)).toBe(text));

test("so does a template's comment of several lines", () => {
  const text = "ASK {\n{# a\nb\n#}\n}";
  expect(typed(text).replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
});
