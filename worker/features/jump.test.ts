import { expect, test } from "vitest";
import { marked } from "./format/testing/format.js";
import { jump } from "./jump.js";

function jumped(text, backwards = false) {
  const { document, offsets } = marked(text);
  const stop = jump(document, offsets[0], backwards);
  if (!stop) return null;
  const inserted = `${stop.insertBefore ?? ""}‸${stop.insertAfter ?? ""}`;
  return document.text.slice(0, stop.offset) + inserted + document.text.slice(stop.offset);
}

test.each([
  ["‸SELECT ?a WHERE {}", "SELECT ?a ‸ WHERE {}"],
  ["SELECT ?a‸ WHERE {}", "SELECT ?a WHERE {\n  ‸\n}"],
  ["ASK {\n  ?a ?b ?c .‸\n}", "ASK {\n  ?a ?b ?c .\n  ‸\n}"],
  ["ASK {‸\r\n  {\r\n    ?a ?b 1\r\n  }\r\n}", "ASK {\r\n  {\r\n    ?a ?b 1\r\n    ‸\r\n  }\r\n}"],
  ["ASK {\n  ‸\n} # end\n", "ASK {\n  \n} # end\n‸\n"],
  ["SELECT * {}‸", "SELECT * ‸ {}"],
  ["‸ASK { VALUES ?a { 1 } { SELECT * {} } }", "ASK { VALUES ?a { 1 } { SELECT * {\n  ‸\n} } }"],
  ["‸INSERT DATA {}", "INSERT DATA {\n  ‸\n}"],
  ["DELETE {}‸ WHERE {}", "DELETE {} WHERE {\n  ‸\n}"],
  ["‸ASK { ?a", "ASK { ?a\n‸"],
  [" ‸ ", null],
])("forwards from %j", (text, expected) => expect(jumped(text)).toBe(expected));

test.each([
  ["SELECT ?a WHERE { ‸?a ?b ?c }", "SELECT ?a ‸ WHERE { ?a ?b ?c }"],
  ["SELECT ?a ‸WHERE {}", "SELECT ?a WHERE {}\n‸"],
  ["ASK {}\n‸", "ASK {\n  ‸\n}\n"],
])("backwards from %j", (text, expected) => expect(jumped(text, true)).toBe(expected));
