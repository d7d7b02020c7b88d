// Some vendor syntax is made of standard tokens alone, such as `INSERT INTO ex:g { … }`. In the
// grammar it follows a token without text, which is supplied only where the next real one does not
// fit otherwise. So completion, repairs and messages never lead to such syntax.
import * as T from "./parser.terms.js";

export const isImplied = (term: number): boolean => term === T.Implied || term === T.NoSemicolon;

/** What may be supplied before a token. `INSERT { … } CLEAR ALL` lacks both WHERE and `;`. */
export const IMPLIED: readonly (readonly number[])[] = [
  [T.Implied],
  [T.NoSemicolon],
  [T.Implied, T.NoSemicolon],
];
