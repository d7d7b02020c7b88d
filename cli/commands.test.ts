import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../package.json";
import { useCommand } from "./testing/command.js";

const project = useCommand();
const UNTIDY = "ask{?a ?b 'é🙂'}\n";
const TIDY = "ASK {\n  ?a ?b 'é🙂'\n}\n";
const TOO_DEEP = `ASK ${"{".repeat(300)}`;

describe("arguments", () => {
  test("help and version", () => {
    const { run } = project();
    expect(run("-V")).toMatchObject({ status: 0, stdout: `sparql-ls ${version}\n` });
    expect(run("format --help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("-w"),
    });
  });

  test.each([
    ["", "name a command"],
    ["lint", 'no command "lint"'],
    ["format --nope", "--nope"],
    ["check -w", "--writeback is not an option of check"],
    ["check --engine Other", "QLever"],
    ["check gone.rq", "gone.rq: no such file"],
    ["format .", "holds no file"],
    ["format --config gone.toml", "gone.toml: no such file"],
  ])("misuse: %j", (args, message) => {
    expect(project().run(args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("format", () => {
  test("prints a file or standard input", () => {
    const { run, read } = project({ "a.rq": UNTIDY });
    expect(run("format a.rq")).toMatchObject({ status: 0, stdout: TIDY, stderr: "" });
    expect(run("format", { input: UNTIDY }).stdout).toBe(TIDY);
    expect(String(read("a.rq"))).toBe(UNTIDY);
  });

  test("--check searches folders, writes nothing and outranks --writeback", () => {
    const { run, read } = project({
      ...{ "q/a.rq": TIDY, "q/deep/b.ru": UNTIDY, "q/notes.txt": UNTIDY },
      ...{ "q/.hidden/c.rq": UNTIDY, "q/node_modules/d.rq": UNTIDY, "q/config.ru": UNTIDY },
    });
    expect(run("format -cw q")).toMatchObject({
      status: 1,
      stdout: "q/deep/b.ru would be reformatted\n",
    });
    expect(String(read("q/deep/b.ru"))).toBe(UNTIDY);
    expect(run("format --check q/a.rq").status).toBe(0);
    expect(run("format --check", { input: UNTIDY }).status).toBe(1);
  });

  test("--writeback keeps modes and links, and leaves tidy files alone", () => {
    const { run, read, path } = project({ "real.txt": UNTIDY, "tidy.rq": TIDY });
    chmodSync(path("real.txt"), 0o751);
    symlinkSync("real.txt", path("link.rq"));
    const { ino } = statSync(path("tidy.rq"));
    expect(run("format -w .").status).toBe(0);
    expect(String(read("real.txt"))).toBe(TIDY);
    expect(statSync(path("real.txt")).mode & 0o777).toBe(0o751);
    expect(lstatSync(path("link.rq")).isSymbolicLink()).toBe(true);
    expect(statSync(path("tidy.rq")).ino).toBe(ino);
    expect(readdirSync(path("."))).toEqual(["link.rq", "real.txt", "tidy.rq"]);
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["UTF-8 with a mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE with CRLF", (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16BE", (text) => utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16],
  ])("%s is written back in its own form", (_, save) => {
    const { run, read } = project({ "a.rq": save(UNTIDY) });
    expect(run("format a.rq").stdout.replaceAll("\r", "")).toBe(TIDY);
    expect(run("format", { input: save(UNTIDY) }).bytes).toEqual(save(TIDY));
    run("format -w a.rq");
    expect(read("a.rq")).toEqual(save(TIDY));
  });

  test.each([
    [Buffer.from("ask{\n?a ?b 'é'}", "latin1"), "line 2 is not valid UTF-8 (byte 0xE9)"],
    [utf16("\ufeffask{}").subarray(0, -1), "not valid UTF-16"],
    [Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), "UTF-32"],
    [Buffer.from(TOO_DEEP), "limit of 256"],
  ])(
    "a file that cannot be formatted is named and kept, and stops no other: %#",
    (bytes, cause) => {
      const { run, read } = project({ "a.rq": bytes, "b.rq": UNTIDY });
      const { status, stderr } = run("format -w .");
      expect([status, read("a.rq"), String(read("b.rq"))]).toEqual([2, bytes, TIDY]);
      expect(stderr).toContain("a.rq: ");
      expect(stderr).toContain(cause);
    },
  );

  test("tells of a syntax error", () => {
    const { stdout, stderr } = project().run("format", { input: "ask{ ?a  ?b }" });
    expect(stdout).toBe("ask{ ?a  ?b }");
    expect(stderr).toContain("<stdin>:1:13: lines with a syntax error");
  });
});

describe("check", () => {
  const files = { "bad.rq": "ASK {\r\n\t?東a ex:p 1\r\n}", "good.rq": TIDY };

  test("shows the place in a code frame", () => {
    const { status, stdout } = project(files).run("check .");
    const [headline, ...frame] = stdout.split("\n");
    expect(status).toBe(1);
    expect(headline).toMatch(/^bad\.rq:2:6: error: .* \[undeclared-prefix]$/);
    expect(frame).toEqual(["  2 |   ?東a ex:p 1", "    |        ^^^^", "", ""]);
  });

  test("--json", () => {
    const { run } = project(files);
    expect(JSON.parse(run("check --json .").stdout)).toMatchObject([
      { file: "bad.rq", line: 2, column: 6, endColumn: 10, severity: "error" },
    ]);
    expect(run("check --json good.rq")).toMatchObject({ status: 0, stdout: "[]\n" });
  });

  test("warnings pass, and --engine brings prefixes", () => {
    const { run } = project();
    const { status, stdout } = run("check", { input: "PREFIX a: <b> ASK {}" });
    expect([status, stdout]).toEqual([0, expect.stringContaining("warning")]);
    expect(run("check --engine virtuoso", { input: "ASK { ?a rdfs:label 1 }" }).status).toBe(0);
  });

  test("cuts a long line and keeps control characters from the terminal", () => {
    const input = `ASK { ?a ?b '${"x".repeat(5000)}\u001b[2J', ex:a }`;
    const { stdout } = project().run("check", { input });
    expect(stdout).toContain("x\ufffd[2J', ex:a }");
    expect(stdout.length).toBeLessThan(500);
  });

  test("a file past a limit fails, whatever the settings", () => {
    const { status, stdout } = project({
      "deep.rq": TOO_DEEP,
      "large.rq": "#".repeat(17 * 1024 * 1024),
      "sparql-ls.yml": "diagnostics: { limit-exceeded: off }",
    }).run("check .");
    expect([status, stdout.match(/error: .*limit-exceeded/g).length]).toEqual([1, 2]);
  });
});

describe("configuration", () => {
  const input = "ask{?a ?b 1}";

  test.each([
    ["qlue-ls.toml", "[format]\ntab_size = 3"],
    ["qlue-ls.yml", "format:\r\n  tabSize: 3\r\n"],
    ["sparql-ls.yaml", Buffer.from("\ufeffversion: 1\nformat: { tab_size: 3 }", "utf16le")],
    ["sparql-ls.json", '\ufeff{ "format": { "tabSize": 3 }, "unknown": 1 }'],
  ])("%s is found from a folder below", (name, content) => {
    const { run } = project({ [name]: content, "below/a.rq": input });
    expect(run("format a.rq", { from: "below" }).stdout).toContain("\n   ?a");
  });

  test("sparql-ls outranks qlue-ls, and --config outranks both", () => {
    const { run } = project({ "sparql-ls.yml": "", "qlue-ls.toml": "format.tabSize = 3" });
    expect(run("format", { input }).stdout).toContain("\n  ?a");
    expect(run("format --config qlue-ls.toml", { input }).stdout).toContain("\n   ?a");
  });

  test.each(["backends.my_store", "backends.backends.my_store", "[backends]"])(
    "a backend under [%s] keeps its prefix names",
    (table) => {
      const toml = `[${table}]\nname = "s"\nurl = "http://localhost/"\nimplicit_prefixes = true\nprefix_map = { my_ns = "urn:x:" }`;
      const { run } = project({ "qlue-ls.toml": toml });
      expect(run("check", { input: "ASK { ?a my_ns:p 1 }" })).toMatchObject({
        status: 0,
        stdout: "",
      });
    },
  );

  test.each([
    ["qlue-ls.toml", "[format]\nalign_prefixes = 1", "qlue-ls.toml: format.align_prefixes: "],
    ["qlue-ls.toml", "[format\n", "qlue-ls.toml: Invalid TOML"],
    ["qlue-ls.yml", "format: [", "at line 1"],
    ["qlue-ls.yml", "format: [1]", "qlue-ls.yml: format: "],
    ["qlue-ls.yml", "- 1", "expected keys and values"],
    ["qlue-ls.yml", "backends: { a: { url: nowhere } }", "qlue-ls.yml: backends.a.url: "],
    ["qlue-ls.yml", "format: { tabSize: 1, tab_size: 2 }", "also given as tab_size"],
    ["sparql-ls.json", '{ "version": 2 }', "reads version 1, not 2"],
  ])("a mistake in %s is named: %j", (name, content, message) => {
    expect(project({ [name]: content }).run("format", { input })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
