import * as T from "../../../grammar/parser.terms.js";
import { perVersion } from "../../syntax/fold.js";

const PLACEHOLDER = /\{\{(?:[#/!]|\s*[A-Za-z_][\w.]*\s*(?:\||\}\}))|\{%|\$\{\w/g;

/** With `{{ name }}`, `{% … %}` or `${…}` in its code, a text is meant for a program to fill in. */
export const isTemplate = perVersion(({ text, tree }) =>
  [...text.matchAll(PLACEHOLDER)].some(
    ({ index }) => ![T.String, T.Comment].includes(tree.resolve(index, 1).type.id),
  ),
);
