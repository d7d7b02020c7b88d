// The bundled command against real HTTP.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { Parser } from "n3";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import {
  answer,
  END,
  HEAD,
  JSON_TYPE,
  oxigraph,
  rowsText,
  scripted,
  write,
} from "../../worker/endpoint/testing/servers.js";
import { useCommand } from "../testing/command.js";

const project = useCommand();
const EX = "PREFIX ex: <http://example.org/>\n";
const DATA = `${EX} ex:oslo a ex:City ; ex:name "Oslo"@no ; ex:population 709037 .`;
const CITIES = `${EX}SELECT ?city ?name ?n { ?city ex:name ?name ; ex:population ?n }`;
const ANY = "SELECT ?n { ?s ?p ?n }";
const GRAPH = `${EX}CONSTRUCT WHERE { ?s ?p ?o }`;
const PATIENCE = { timeout: 30_000 };

/** Makes the streams pass for those of a terminal. */
const AS_TERMINAL = `--import=data:text/javascript,${encodeURIComponent(
  "process.stdout.isTTY = process.stderr.isTTY = true",
)}`;

function start(args, input, { files, env, node = [] } = {}) {
  const { command, path } = project(files);
  const words = [...node, command, "query", ...args.split(" ").filter(Boolean)];
  const child = spawn(process.execPath, words, { cwd: path("."), env: { ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.on("error", () => {}).end(input);
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (seen[name] += text));
  const ended = once(child, "close").then(([status, signal]) => ({ ...seen, status, signal }));
  return { child, seen, ended };
}

const query = (...given) => start(...given).ended;

/** Sends rows for as long as they are taken. */
async function endless() {
  const state = { rows: 0 };
  const endpoint = await scripted(async (response) => {
    response.writeHead(200, { "content-type": JSON_TYPE }).write(HEAD);
    while (await write(response, rowsText(state.rows, (state.rows += 1000))));
  });
  return Object.assign(state, endpoint);
}

describe("results", () => {
  test("SELECT in each format, and TSV for a pipe", async () => {
    const { url } = await oxigraph(DATA);
    const as = async (flags) => {
      const { status, stdout, stderr } = await query(`a.rq -e ${url} ${flags}`, "", {
        files: { "a.rq": `\ufeff${CITIES}` },
      });
      expect([status, stderr]).toEqual([0, ""]);
      return stdout;
    };
    expect(await as("")).toBe('?city\t?name\t?n\n<http://example.org/oslo>\t"Oslo"@no\t709037\n');
    expect(await as("-f csv")).toBe("city,name,n\r\nhttp://example.org/oslo,Oslo,709037\r\n");
    expect(await as("-f table")).toMatch(/─\nex:oslo {2}"Oslo"@no {2}709037\n$/);
    const direct = await fetch(`${url}?${new URLSearchParams({ query: CITIES })}`);
    expect(JSON.parse(await as("--format json"))).toEqual(await direct.json());
  });

  test("ASK, CONSTRUCT and quads", async () => {
    const { url } = await oxigraph(DATA);
    expect(await query(`-e ${url}`, "ASK { ?s ?p 1 }")).toMatchObject({
      status: 0,
      stdout: "false\n",
    });
    expect((await query(`-e ${url} -f json`, "ASK {}")).stdout).toBe(
      '{"head":{},"boolean":true}\n',
    );
    const { stdout } = await query(`-e ${url}`, GRAPH);
    const ids = (text) =>
      new Parser()
        .parse(text)
        .map((quad) => JSON.stringify(quad))
        .sort();
    expect(ids(stdout)).toEqual(ids(DATA));

    const quads = "<urn:s> <urn:p> <urn:o> .\n<urn:s> <urn:p> <urn:o> <urn:g> .\n";
    const jena = await scripted(answer(quads, { type: "application/n-quads" }));
    const named = "CONSTRUCT { GRAPH ?g { ?s ?p ?o } } { GRAPH ?g { ?s ?p ?o } }";
    expect(ids((await query(`-e ${jena.url}`, named)).stdout)).toEqual(ids(quads));
    expect((await query(`-e ${jena.url} -f csv`, named)).stdout).toBe(
      "subject,predicate,object,graph\r\nurn:s,urn:p,urn:o,\r\nurn:s,urn:p,urn:o,urn:g\r\n",
    );
  });

  test("a terminal gets a table, progress that is erased, and a count", async () => {
    let finish;
    const { url } = await scripted((response) => {
      response.writeHead(200, { "content-type": JSON_TYPE }).write(`${HEAD}${rowsText(0, 3)} `);
      finish = () => response.end(END);
    });
    const { seen, ended } = start(`-e ${url}`, ANY, { node: [AS_TERMINAL] });
    await expect.poll(() => seen.stderr, PATIENCE).toMatch(/\d rows, [\d.]+ s/);
    expect(seen.stdout).toContain("─");
    finish();
    const [, last] = (await ended).stderr.split("\r\r\x1b[K").slice(-2);
    expect(last).toMatch(/^3 rows in [\d.]+ s\.\n$/);
  });
});

describe("streaming", () => {
  test("a reader that pauses holds the endpoint back, and one that leaves ends it", async () => {
    const endpoint = await endless();
    const { child, seen, ended } = start(`-e ${endpoint.url}`, ANY);
    await expect.poll(() => seen.stdout, PATIENCE).not.toBe("");
    child.stdout.pause();
    let before;
    const hasStopped = () => before === (before = endpoint.rows);
    await expect.poll(hasStopped, { ...PATIENCE, interval: 1000 }).toBe(true);
    child.stdout.resume();
    await expect.poll(() => endpoint.rows, PATIENCE).toBeGreaterThan(before);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
    await expect.poll(() => endpoint.open.size).toBe(0);
  });

  test("Ctrl+C closes the connection and tells QLever to stop", async () => {
    const { url, server, requests, open } = await scripted((response) => {
      response.writeHead(200, { "content-type": JSON_TYPE }).write(`${HEAD}${rowsText(0, 3)}`);
    });
    const heard = [];
    new WebSocketServer({ server }).on("connection", (socket, { url }) =>
      socket.on("message", (message) => (heard.push(`${url} ${message}`), socket.close())),
    );
    const { child, seen, ended } = start(`-e ${url} --engine qlever`, ANY);
    await expect.poll(() => seen.stdout, PATIENCE).not.toBe("");
    child.kill("SIGINT");
    expect(await ended).toMatchObject({
      signal: "SIGINT",
      stdout: expect.stringContaining("INCOMPLETE"),
      stderr: "sparql-ls: The query was canceled.\n",
    });
    expect(heard).toEqual([`/sparql/watch/${requests[0].headers["query-id"]} cancel`]);
    expect(open.size).toBe(0);
  });

  test.each([
    ["breaks off", answer(`${HEAD}${rowsText(0, 3)},{"n":`), "incomplete"],
    [
      "is capped",
      answer(HEAD + rowsText(0, 3) + END, { headers: { "X-SPARQL-MaxRows": "3" } }),
      "at most 3 rows",
    ],
  ])("a result that %s keeps its rows, and does not look whole", async (_how, script, why) => {
    const { url } = await scripted(script);
    const [json, csv] = await Promise.all(
      ["json", "csv"].map((f) => query(`-e ${url} -f ${f}`, ANY)),
    );
    expect(json).toMatchObject({ status: 1, stderr: expect.stringContaining(why) });
    expect(json.stdout.match(/"n":/g)).toHaveLength(3);
    expect(() => JSON.parse(json.stdout)).toThrow();
    expect(csv.stdout).toMatch(/^n\r\n0\r\n1\r\n2\r\n"INCOMPLETE[^"]+\n$/);
  });

  test("a result that breaks off still says what was altered", async () => {
    const { url } = await scripted(answer(`${HEAD}{"n":{"type":"literal","value":"=1"}},{"n":`));
    expect(await query(`-e ${url} -f csv`, ANY)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("apostrophe"),
    });
  });

  test("a graph at Virtuoso's cap does not look whole, even without --engine", async () => {
    const triples = Array.from({ length: 101 }, (_, n) => `<urn:s> <urn:p> ${n} .\n`).join("");
    const statusFrom = async (server) => {
      const { url } = await scripted(answer(triples, { type: "text/turtle", headers: { server } }));
      return (await query(`-e ${url}`, GRAPH)).status;
    };
    expect(await Promise.all(["Virtuoso/07.20.3229", "nginx"].map(statusFrom))).toEqual([1, 0]);
  });

  test.each(["query -e $2", "format"])("%s fails if the file takes only a part", async (words) => {
    const { url } = await scripted(answer(HEAD + rowsText(0, 900) + END));
    const { command, path } = project({ "a.rq": `# ${"long ".repeat(900)}\n${ANY}` });
    const script = `ulimit -f 1; "$0" "$1" ${words} a.rq > out`;
    const child = spawn("sh", ["-c", script, process.execPath, command, url], { cwd: path(".") });
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining("cannot write")]);
  });

  test("--timeout ends the wait for a silent endpoint", async () => {
    const { url } = await scripted(() => {});
    expect(await query(`-e ${url} --timeout 0.2`, ANY)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("within 200 ms"),
    });
  });

  test("a cut graph is no valid Turtle", async () => {
    const { url } = await scripted(
      answer("<urn:s> <urn:p> 1 .\n<urn:s> <u", { type: "text/turtle" }),
    );
    const { status, stdout } = await query(`-e ${url}`, GRAPH);
    expect([status, stdout]).toEqual([1, expect.stringContaining("<urn:s> <urn:p> 1 .")]);
    expect(() => new Parser().parse(stdout)).toThrow();
  });
});

describe("endpoints", () => {
  test("come from the configuration: the default, by name, or by URL", async () => {
    const { url, requests } = await scripted(answer('{"boolean":true}'));
    const backends = {
      one: { url: `${url}/1`, headers: { "X-Key": "1" } },
      two: { url: `${url}/2`, default: true },
    };
    const files = { "sparql-ls.json": JSON.stringify({ backends }) };
    for (const flags of ["", "--backend one", `-e ${url}/1`, `-e ${url}/3`])
      await query(flags, "ASK {}", { files });
    expect(requests.map(({ url, headers }) => [url.pathname.at(-1), headers["x-key"]])).toEqual([
      ["2", undefined],
      ["1", "1"],
      ["1", "1"],
      ["3", undefined],
    ]);
    expect((await query("-b three", "ASK {}", { files })).stderr).toContain("it has one, two");
  });

  test.each(["", "--engine QLever"])("get the token, which is never printed %s", async (flags) => {
    const { url, requests } = await scripted((response, { headers, parameters }) =>
      response.writeHead(401).end(`\x1b[2JNo: ${headers.authorization} ${parameters}`),
    );
    const token = "s3cret/+ =s3cret";
    const { status, stdout, stderr } = await query(`-e ${url} ${flags}`, "ASK {}", {
      env: { SPARQL_LS_TOKEN: `${token}\n` },
    });
    const [{ headers, parameters }] = requests;
    expect(headers.authorization?.slice(7) ?? parameters.get("access-token")).toBe(token);
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining("***")]);
    expect(stderr).not.toContain("s3cret");
    expect(stderr).not.toContain("\x1b");
  });

  test.each([
    ["too long for our message", (said) => said],
    ["cut short", (said) => `${said.slice(0, 60)}...`],
    ["with other escapes", (said) => said.slice(0, 300).replaceAll("/", "&#x2F;")],
  ])("do not get a token printed that they quote %s", async (_how, quote) => {
    const { url } = await scripted((response, { headers }) =>
      response.writeHead(401).end(`Expired: ${quote(headers.authorization)}`),
    );
    const parts = [..."abcdefghijkl"].map((seed) =>
      createHash("sha512").update(seed).digest("hex"),
    );
    const token = parts.join("/");
    const { stderr } = await query(`-e ${url}`, "ASK {}", { env: { SPARQL_LS_TOKEN: token } });
    expect(stderr).toContain("Expired: Bearer ***");
    expect(stderr).not.toMatch(/[\da-f]{8}/);
  });

  test("one that is down is named without its secrets, and without advice for browsers", async () => {
    const { url, server } = await scripted(() => {});
    server.close();
    const { status, stderr } = await query(
      `-e ${url.replace("//", "//me:s3cret@")}?key=s3cret`,
      ANY,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${url} (connect ECONNREFUSED`)]);
    expect(stderr).not.toMatch(/s3cret|browser/);
  });
});

describe("--explain", () => {
  const WRONG = `${EX}SELECT * {\n  ?city a ex:City .\n  ?city ex:populaton ?n .\n}`;

  test("prints each step's rows, the cause in its place, and the fix", async () => {
    const { url } = await oxigraph(DATA);
    const { status, stdout } = await query(`-e ${url} --explain`, WRONG);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^rows +line +step\n +1 +3 +\?city a ex:City.*\n +0 +4 +\?city ex:populaton/,
    );
    expect(stdout).toMatch(/<stdin>:4:\d+: .+\n +4 \| .*ex:populaton.*\n +\| +\^+\n/);
    expect(stdout).toMatch(/fix: .*\(1 row\)\n +\+ \?city ex:population \?n \.\n/);

    const json = JSON.parse((await query(`-e ${url} --explain -f json`, WRONG)).stdout);
    expect(json).toMatchObject({ steps: [{ rows: 1 }, { rows: 0 }], complete: true });
    expect(json.causes[0].fixes[0].rows).toBe(1);
  });

  test("counts an update's rows, and leaves the data alone", async () => {
    const { url } = await oxigraph(DATA);
    const { stdout } = await query(`-e ${url} --explain`, "DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }");
    expect(stdout).toMatch(/ 3 +1 +\?s \?p \?o\n/);
    expect((await query(`-e ${url}`, "ASK { ?s ?p ?o }")).stdout).toBe("true\n");
  });

  test("says when it is incomplete", async () => {
    const { url } = await scripted(() => {});
    expect(await query(`-e ${url} --explain --timeout 0.3`, WRONG)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/\? +3 +\?city[^]*INCOMPLETE/),
    });
  });
});

describe("mistakes", () => {
  test("an update runs only with --update", async () => {
    const { url } = await oxigraph(DATA);
    const hasData = async () => (await query(`-e ${url}`, "ASK { ?s ?p ?o }")).stdout;
    const update = "# SELECT\nDELETE WHERE { ?s ?p ?o }";
    expect(await query(`-e ${url}`, update)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Add --update"),
    });
    expect(await hasData()).toBe("true\n");
    expect(await query(`-e ${url} --update`, update)).toMatchObject({ status: 0, stdout: "" });
    expect(await hasData()).toBe("false\n");
  });

  test.each(["", "--explain"])("a rejection gets our diagnosis and a fix %s", async (flags) => {
    const { url } = await oxigraph(DATA);
    const files = { "a.rq": "SELECT * {\n  ?s rdfs:label ?o\n}" };
    const { status, stdout, stderr } = await query(`a.rq -e ${url} ${flags}`, "", { files });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/answered 400[^]*\na.rq:2:6: error: .*rdfs.*\n.*\n +\| +\^+\n {2}fix: /);
  });

  test.each([
    ["", "", 1, "holds no query"],
    ["", "SELCT * {}", 1, "^^^^^"],
    ["-f xml", ANY, 2, "table, csv, tsv, json, turtle"],
    ["-f turtle", ANY, 2, "needs CONSTRUCT"],
    ["--timeout soon", ANY, 2, "seconds"],
    ["gone.rq", "", 2, "gone.rq: no such file"],
    ["a.rq b.rq", "", 2, "one file"],
    ["-b data", ANY, 2, "not both"],
    ["-e localhost:7878", ANY, 2, "http://"],
    ["--explain --update", "CLEAR ALL", 2, "runs no update"],
    ["--explain", "SELECT * { ?s ?p }", 1, "<stdin>:1:"],
    ["--explain -f csv", ANY, 2, "table, json"],
  ])("nothing is sent for %j %j", async (flags, input, status, message) => {
    const { url, requests } = await scripted(answer(""));
    expect(await query(`-e ${url} ${flags}`, input)).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(requests).toEqual([]);
  });
});
