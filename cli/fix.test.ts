import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "./testing/command.js";

const project = useCommand();
const SLIPPED = "SELCT ?a, ?b {\n  ?a <p> ?b\n  ?b <q> “é”\n}\n";
const FIXED = 'SELECT ?a ?b {\n  ?a <p> ?b .\n  ?b <q> "é"\n}\n';

test("fixes a file in place, and lists each fix", () => {
  const { run, read } = project({ "a.rq": SLIPPED });
  const { status, stdout } = run("check --fix .");
  expect(String(read("a.rq"))).toBe(FIXED);
  expect(status).toBe(0);
  expect(stdout.trim().split("\n")).toHaveLength(4);
  expect(stdout).toContain("a.rq:1:1: fixed: Change to SELECT");
});

test("leaves a guess to the author, reports it, and does not touch the file", () => {
  const { run, path } = project({ "a.rq": "ASK { ?a <p> Oslo }" });
  const before = statSync(path("a.rq"));
  expect(run("check --fix a.rq")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a.rq:1:14: error: Unknown word Oslo"),
  });
  expect(statSync(path("a.rq"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test("keeps the encoding and the line ends", () => {
  const saved = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const { run, read } = project({ "a.rq": saved(SLIPPED) });
  run("check --fix a.rq");
  expect(read("a.rq")).toEqual(saved(FIXED));
});

test("is a filter on standard input, also for a text with nothing to fix", () => {
  const { run } = project();
  expect(run("check --fix", { input: SLIPPED })).toMatchObject({
    stdout: FIXED,
    stderr: expect.stringContaining("<stdin>:1:1: fixed"),
  });
  expect(run("check --fix -", { input: "ASK { ?a }" })).toMatchObject({
    status: 1,
    stdout: "ASK { ?a }",
  });
});

test("prints nothing but JSON with --json", () => {
  const { run } = project({ "a.rq": "AKS { ?a b:c 1 }" });
  expect(JSON.parse(run("check --fix --json a.rq").stdout)).toMatchObject([
    { code: "undeclared-prefix" },
  ]);
});

test("leaves what the engine accepts, and what is switched off", () => {
  const text = "SELECT ?a, ?b { ?a <p> ?b }";
  const { run, read } = project({
    "a.rq": text,
    "off.toml": '[diagnostics]\nvendor-syntax = "off"',
  });
  run("check --fix --engine Virtuoso a.rq");
  run("check --fix --config off.toml a.rq");
  expect(String(read("a.rq"))).toBe(text);
});

test("goes on until hundreds of slips are fixed", () => {
  const { run, read } = project({ "a.rq": `ASK {\n${"  ?a <p> 1\n".repeat(450)}}` });
  expect(run("check --fix a.rq").status).toBe(0);
  expect(String(read("a.rq")).match(/\./g)).toHaveLength(449);
});
