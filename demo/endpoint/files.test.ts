import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Store } from "oxigraph";
import { afterAll, expect, test } from "vitest";
import { startStore } from "./engine.js";
import { readRdfFile } from "./files.js";
import { declaredPrefixes } from "./rdf-text.js";

const folder = mkdtempSync(join(tmpdir(), "rdf-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

function read(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return readRdfFile(name, folder);
}

const TURTLE = '@prefix a: <urn:a:> .\r\n<#s> a:name "Köln" .\r\n';
const XML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="urn:a:">
<rdf:Description rdf:about="#s"><a:name>Köln</a:name></rdf:Description></rdf:RDF>`;

test.each([
  ["bom.ttl", `\uFEFF${TURTLE}`],
  ["utf16.ttl", Buffer.from(`\uFEFF${TURTLE}`, "utf16le")],
  ["utf16be-unmarked.ttl", Buffer.from(TURTLE, "utf16le").swap16()],
  ["packed [1].TTL.gz", gzipSync(TURTLE)],
  ["turtle.owl", TURTLE],
  ["from notepad.ttl.txt", TURTLE],
  ["again.ttl (1).gz", gzipSync(TURTLE)],
  ["latin1.rdf", Buffer.from(XML, "latin1")],
])("reads %s", (name, bytes) => {
  const source = read(name, bytes);
  const store = new Store();
  store.load(source.content, { format: source.format, base_iri: source.baseIri });
  expect(store.match().map(({ object }) => object.value)).toEqual(["Köln"]);
  expect(declaredPrefixes([source])).toMatchObject({ a: "urn:a:" });
});

test("finds prefixes that share a line", () => {
  const source = read("line.ttl", "@prefix a: <urn:a:> . PREFIX : <urn:b:> PREFIX c: <urn:c:>");
  expect(declaredPrefixes([source])).toEqual({ a: "urn:a:", "": "urn:b:", c: "urn:c:" });
});

test("names the file and the cause", () => {
  expect(() => read("old.ttl", Buffer.from(TURTLE, "latin1"))).toThrow(
    "old.ttl: line 2 is not valid UTF-8",
  );
  expect(() => read("cut.rdf", XML.replace("</rdf:RDF>", ""))).toThrow(
    "cut.rdf: line 3: the file ends before </rdf:RDF>",
  );
  expect(() => read("page.ttl", "\n<!DOCTYPE html>\n<html>")).toThrow(
    "page.ttl: this is a web page",
  );
  expect(() => read("dump.nt.bz2", "BZh")).toThrow("dump.nt.bz2: unpack it first");
  expect(() => read("table.csv", "a,b")).toThrow(/table.csv: the name must end in one of \.ttl/);
  expect(() => readRdfFile("absent.ttl", folder)).toThrow("absent.ttl: there is no such file");
  expect(() => readRdfFile(".", folder)).toThrow("this is a folder");
});

test.each([
  ["bad.ttl", `${TURTLE}<#s> <#p> .\n${TURTLE}`, /^bad.ttl: .*line 3/],
  ["tag.rdf", XML.replace("</a:name>", "</a:nam>\n\n"), /^tag.rdf: line 3: .*a:nam>/],
  ["iri.rdf", XML.replace('"#s">', '"a b">\n\n'), /^iri.rdf: line 3: .*IRI/],
])("a fault in %s is given with its line", async (name, text, message) => {
  await expect(startStore([read(name, text.replace("ö", "o"))])).rejects.toThrow(message);
});
