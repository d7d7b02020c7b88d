import type { FunctionExplanation as Entry } from "../../dialects/dialect.js";

const DATE = '"2024-03-09T14:30:05+01:00"^^xsd:dateTime';
const TRIPLE = "<<( ex:a ex:knows ex:b )>>";

const datePart = (part: string, result: string): Entry => [
  "dateTime",
  `The ${part} of a date and time.`,
  DATE,
  result,
];
const hash = (name: string): Entry => [
  "string",
  `The ${name} checksum of a string, in hexadecimal digits.`,
  "?email",
];
const triplePart = (part: string, result: string): Entry => [
  "triple",
  `The ${part} of a triple term (SPARQL 1.2).`,
  TRIPLE,
  result,
];
const iri: Entry = [
  "string",
  "Makes an IRI from a string. A relative one is resolved against BASE.",
  '"http://example.org/a"',
  "<http://example.org/a>",
];
const isIri: Entry = ["term", "Whether a term is an IRI.", "ex:a", "true"];

/** The built-in functions and the aggregates, by upper-case name. */
export const functionEntries: Readonly<Record<string, Entry>> = {
  COUNT: [
    "value",
    "Counts the solutions of a group in which the expression has a value. `*` counts all of them, and DISTINCT each value once.",
    "DISTINCT ?city",
  ],
  SUM: ["number", "Adds up the values of a group.", "?price"],
  MIN: ["value", "The value of a group that ORDER BY would put first.", "?price"],
  MAX: ["value", "The value of a group that ORDER BY would put last.", "?price"],
  AVG: ["number", "The mean of the values of a group.", "?price"],
  SAMPLE: ["value", "Any one of the values of a group.", "?name"],
  GROUP_CONCAT: [
    "string, separator?",
    "Joins the values of a group into one string, with spaces unless a separator is given.",
    '?name; SEPARATOR = ", "',
  ],

  BOUND: ["variable", "Whether a variable has a value, which after OPTIONAL it may not.", "?email"],
  IF: [
    "condition, then, else",
    "The second argument if the condition holds, and otherwise the third.",
    '2 > 1, "yes", "no"',
    '"yes"',
  ],
  COALESCE: [
    "value, …",
    "The first argument that is bound and raises no error.",
    '?nickname, ?name, "unknown"',
  ],
  SAMETERM: [
    "term1, term2",
    "Whether two terms are identical. Unlike `=`, it does not compare values.",
    "1, 1.0",
    "false",
  ],
  ISIRI: isIri,
  ISURI: isIri,
  ISBLANK: ["term", "Whether a term is a blank node.", "?address"],
  ISLITERAL: ["term", "Whether a term is a literal.", '"Oslo"', "true"],
  ISNUMERIC: ["term", "Whether a term is a valid number.", '"12"', "false"],
  STR: [
    "term",
    "The text of an IRI or a literal, without language tag or datatype.",
    '"Oslo"@no',
    '"Oslo"',
  ],
  LANG: ["literal", "The language tag of a literal; empty if it has none.", '"Oslo"@no', '"no"'],
  LANGDIR: [
    "literal",
    "The writing direction of a literal; empty if it has none (SPARQL 1.2).",
    '"Oslo"@no--ltr',
    '"ltr"',
  ],
  HASLANG: [
    "term",
    "Whether a term is a literal with a language tag (SPARQL 1.2).",
    '"Oslo"@no',
    "true",
  ],
  HASLANGDIR: [
    "term",
    "Whether a term is a literal with a writing direction (SPARQL 1.2).",
    '"Oslo"@no',
    "false",
  ],
  LANGMATCHES: [
    "tag, range",
    'Whether a language tag lies in a language range. `"*"` takes any tag.',
    '"en-GB", "en"',
    "true",
  ],
  DATATYPE: ["literal", "The datatype IRI of a literal.", "12", "xsd:integer"],
  IRI: iri,
  URI: iri,
  BNODE: [
    "label?",
    "Makes a new blank node. Within one solution, the same label gives the same node.",
    '"address"',
  ],
  STRDT: ["string, datatype", "Makes a literal with a datatype.", '"12", xsd:integer', "12"],
  STRLANG: ["string, tag", "Makes a literal with a language tag.", '"Oslo", "no"', '"Oslo"@no'],
  STRLANGDIR: [
    "string, tag, direction",
    "Makes a literal with a language tag and a writing direction (SPARQL 1.2).",
    '"Oslo", "no", "ltr"',
    '"Oslo"@no--ltr',
  ],
  UUID: ["", "A new random IRI that starts with `urn:uuid:`.", ""],
  STRUUID: ["", "A new random UUID, as a string.", ""],

  STRLEN: ["string", "The number of characters in a string.", '"Oslo"', "4"],
  SUBSTR: [
    "string, start, length?",
    "A part of a string. The first character has position 1.",
    '"Lisbon", 2, 3',
    '"isb"',
  ],
  UCASE: ["string", "A string in upper case.", '"Oslo"', '"OSLO"'],
  LCASE: ["string", "A string in lower case.", '"Oslo"', '"oslo"'],
  STRSTARTS: ["string, start", "Whether a string starts with another.", '"Lisbon", "Lis"', "true"],
  STRENDS: ["string, end", "Whether a string ends with another.", '"Lisbon", "bon"', "true"],
  CONTAINS: [
    "string, part",
    "Whether a string holds another. Case matters.",
    '"Lisbon", "sb"',
    "true",
  ],
  STRBEFORE: [
    "string, mark",
    "What comes before the first occurrence of a mark; empty if there is none.",
    '"a-b-c", "-"',
    '"a"',
  ],
  STRAFTER: [
    "string, mark",
    "What comes after the first occurrence of a mark; empty if there is none.",
    '"a-b-c", "-"',
    '"b-c"',
  ],
  ENCODE_FOR_URI: [
    "string",
    "Percent-encodes a string for use inside an IRI.",
    '"New York"',
    '"New%20York"',
  ],
  CONCAT: ["string, …", "Joins strings.", '"New", " ", "York"', '"New York"'],
  REGEX: [
    "string, pattern, flags?",
    "Whether a regular expression matches somewhere in a string. The flag `i` ignores case.",
    '"Lisbon", "^lis", "i"',
    "true",
  ],
  REPLACE: [
    "string, pattern, replacement, flags?",
    "Replaces each match of a regular expression. `$1` stands for its first group.",
    '"a-b-c", "-", "+"',
    '"a+b+c"',
  ],

  ABS: ["number", "A number without its sign.", "-3", "3"],
  ROUND: ["number", "The nearest whole number. Halves go up.", "2.5", "3"],
  CEIL: ["number", "Rounds up to a whole number.", "2.1", "3"],
  FLOOR: ["number", "Rounds down to a whole number.", "2.9", "2"],
  RAND: ["", "A random number, at least 0 and less than 1.", ""],

  NOW: ["", "The current date and time, the same throughout one query.", ""],
  YEAR: datePart("year", "2024"),
  MONTH: datePart("month", "3"),
  DAY: datePart("day of the month", "9"),
  HOURS: datePart("hours", "14"),
  MINUTES: datePart("minutes", "30"),
  SECONDS: datePart("seconds", "5"),
  TIMEZONE: datePart("time zone, as a duration,", '"PT1H"^^xsd:dayTimeDuration'),
  TZ: datePart("time zone, as a string,", '"+01:00"'),

  MD5: hash("MD5"),
  SHA1: hash("SHA-1"),
  SHA256: hash("SHA-256"),
  SHA384: hash("SHA-384"),
  SHA512: hash("SHA-512"),

  TRIPLE: [
    "subject, predicate, object",
    "Makes a triple term (SPARQL 1.2).",
    "ex:a, ex:knows, ex:b",
    TRIPLE,
  ],
  SUBJECT: triplePart("subject", "ex:a"),
  PREDICATE: triplePart("predicate", "ex:knows"),
  OBJECT: triplePart("object", "ex:b"),
  ISTRIPLE: ["term", "Whether a term is a triple term (SPARQL 1.2).", TRIPLE, "true"],
};
