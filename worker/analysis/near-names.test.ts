import { expect, test } from "vitest";
import { nearestIris } from "./near-names.js";

const EX = "http://example.org/ns#";
const FOAF = "http://xmlns.com/foaf/0.1/";
const inEx = (names: string) => names.split(" ").map((name) => EX + name);
const DATA = [
  ...inEx(
    "name fullName unitPrice hasAuthor birthDate category address description Person P31 age",
  ),
  `${FOAF}knows`,
  `${FOAF}name`,
];

test.each([
  [`${EX}nmae`, `${EX}name`],
  [`${EX}adress`, `${EX}address`],
  [`${EX}person`, `${EX}Person`],
  [`${EX}Persons`, `${EX}Person`],
  [`${EX}categories`, `${EX}category`],
  [`${EX}addresses`, `${EX}address`],
  [`${EX}author`, `${EX}hasAuthor`],
  [`${EX}autor`, `${EX}hasAuthor`],
  [`${EX}hasAge`, `${EX}age`],
  [`${EX}birth_date`, `${EX}birthDate`],
  [`${EX}dateOfBirth`, `${EX}birthDate`],
  [`${EX}price`, `${EX}unitPrice`],
  [`${EX}desc`, `${EX}description`],
  [`${EX}p31`, `${EX}P31`],
  [`${EX}knows`, `${FOAF}knows`],
  ["https://xmlns.com/foaf/0.1/name", `${FOAF}name`],
  ["http://example.org/nsname", `${EX}name`],
  ["http://example.org/ns/name", `${EX}name`],
])("%s is nearest to %s", (written, meant) => {
  expect(nearestIris(written, DATA, 1)).toEqual([meant]);
});

test.each([...inEx("salary P32 id has game2"), EX, `${FOAF}price`, ""])(
  "nothing is near %s",
  (iri) => {
    expect(nearestIris(iri, DATA, 3)).toEqual([]);
  },
);

test("the likeliest come first, each once, and never the IRI itself", () => {
  const near = [`${EX}name`, `${FOAF}name`, `${EX}fullName`];
  expect(nearestIris(`${EX}names`, [...DATA, ...DATA, `${EX}names`], 5)).toEqual(near);
  expect(nearestIris(`${EX}names`, DATA, 2)).toEqual(near.slice(0, 2));
});
