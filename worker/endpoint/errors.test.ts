import { describe, expect, onTestFinished, test, vi } from "vitest";
import { selectRows } from "./select.js";
import { BREAKS } from "./testing/breaks.js";
import { CONSTRUCT, connectToScript, SELECT } from "./testing/execute.js";
import { answer, END, HEAD, numbersIn, rowsText } from "./testing/servers.js";

const runOn = async (script, params) => (await connectToScript(script)).run(params);
const failure = async (script, params) => (await runOn(script, params)).error;
const PAGE = "<!DOCTYPE html><html><style>p{}</style><body><h1>No &lt;such&gt; page</h1></html>";

function asInBrowser() {
  vi.stubGlobal("location", new URL("http://127.0.0.1/"));
  onTestFinished(() => void vi.unstubAllGlobals());
}

test("outside a browser, a failed connection gets no advice for one", async () => {
  const backend = { engine: "MillenniumDB", credentials: "include" };
  const { run, endpoint } = await connectToScript(() => {}, backend);
  endpoint.server.close();
  expect((await run()).error.message).toMatch(/ECONNREFUSED [\d.:]+\)\. Check .* is running\.$/);
});

test("in a browser, a refused connection names CORS and mixed content", async () => {
  asInBrowser();
  const { run, endpoint } = await connectToScript(() => {});
  endpoint.server.close();
  const { error } = await run();
  const { message } = error;
  expect(error.data).toEqual({ type: "Connection", query: SELECT, message, statusText: message });
  expect(message).toMatch(/ECONNREFUSED.*CORS.*mixed content/);
});

test("an error page keeps its status and body, and its message is plain text", async () => {
  const error = await failure(answer(PAGE, { status: 404, type: "text/html" }));
  expect(error.data).toEqual({ type: "Http", status: 404, statusText: "Not Found", body: PAGE });
  expect(error.message).toBe(
    "test answered 404 Not Found: No <such> page\nCheck the backend's url.",
  );
});

test("an error page's numeric references and &apos; are read too", async () => {
  const page = "<html>Unexpected&nbsp;&apos;}&#39; &#x3C;EOF&gt; &amp;lt;</html>";
  const { message } = await failure(answer(page, { status: 400, type: "text/html" }));
  expect(message).toBe("test answered 400 Bad Request: Unexpected '}' <EOF> &lt;");
});

test("a long message is shortened between characters", async () => {
  const { message } = await failure(answer(`a${"😀".repeat(999)}b`, { status: 500 }));
  expect(message).toMatch(/: a😀+ … 😀+b$/u);
});

test("an error body that stalls is reported as far as it came", async () => {
  const error = await failure((response) => response.writeHead(500).write("out of memory"));
  expect(error.data).toMatchObject({ status: 500, body: "out of memory" });
});

test.each([
  [{ "Retry-After": "7" }, ""],
  [{}, "<html>Please retry in 7 seconds.</html>"],
])("a rate limit tells how long to wait: %j %s", async (headers, body) => {
  const { session } = await connectToScript(answer(body, { status: 429, headers }));
  await expect(selectRows(session.backends.current, SELECT, {}, { fetch })).rejects.toMatchObject({
    status: 429,
    retryAfterMs: 7000,
    message: expect.stringContaining("Try again in 7 s"),
  });
});

test.each([
  [SELECT, PAGE, "text/html", "an HTML page instead of SPARQL JSON: No <such> page"],
  [SELECT, PAGE, "application/json", "an HTML page instead of SPARQL JSON"],
  [SELECT, '<?xml version="1.0"?><sparql/>', "application/xml", "application/xml instead of"],
  [SELECT, "<urn:s> <urn:p> 1 .", "text/turtle", "text/turtle instead of SPARQL JSON"],
  [SELECT, "", "application/json", "an empty body"],
  [SELECT, '{"error":"no such data set"}', "application/json", "no such data set"],
  [CONSTRUCT, PAGE, "text/html", "an HTML page instead of Turtle"],
  [CONSTRUCT, PAGE, "text/plain", "an HTML page instead of Turtle"],
  [CONSTRUCT, '[{"@id":"urn:s"}]', "application/ld+json", "application/ld+json instead of Turtle"],
])("%s answered with %j as %s", async (query, body, type, words) => {
  const { error, chunks } = await runOn(answer(body, { type }), { query });
  expect([error.data.type, chunks]).toEqual(["InvalidFormat", []]);
  expect(error.message).toContain(words);
});

describe.each(Object.entries(BREAKS))("when %s breaks off", (engine, { text, words }) => {
  const check = (error, otherType) => {
    expect(error.message).toContain("incomplete");
    expect(error.message).toContain(words);
    expect(error.message).not.toMatch(/\tat |queryStr|!!!!/);
    expect(engine === "QLever" ? ["QLeverException"] : otherType).toContain(error.data.type);
  };

  test("at any byte of the JSON, the finished rows come, then its message", async () => {
    const whole = Buffer.from(
      `${HEAD}${rowsText(0, 2)},{"n":{"type":"literal","value":"é\\n"}}${END}`,
    );
    let cut = 0;
    const { run } = await connectToScript((response) =>
      response.end(Buffer.concat([whole.subarray(0, cut), Buffer.from(text)])),
    );
    for (cut = words ? 0 : HEAD.length; cut < whole.length + (text ? 1 : 0); cut++) {
      const { rows, meta, error } = await run();
      const finished = whole.subarray(0, cut).toString().match(/"\}\}/g) ?? [];
      expect([rows.length, meta]).toEqual([finished.length, undefined]);
      check(error, ["InvalidFormat"]);
    }
  });

  test.each(text ? ["", "<urn:s> <urn", '<urn:s> <urn:p> "a'] : ["<urn:s>"])(
    "in Turtle behind %j, likewise",
    async (rest) => {
      const script = answer(`<urn:s> <urn:p> 1 .\n${rest}${text}`, { type: "text/turtle" });
      const { rows, error } = await runOn(script, { query: CONSTRUCT });
      expect(rows).toHaveLength(1);
      check(error, ["InvalidFormat", "Deserialization"]);
    },
  );
});

test("data that only looks like an engine's notice is data", async () => {
  const value = JSON.stringify(
    Object.values(BREAKS)
      .map(({ text }) => text)
      .join(),
  );
  const json = `${HEAD}{"n":{"type":"literal","value":${value}}}${END}`;
  const turtle = answer(`<urn:s> <urn:p> ${value} .`, { type: "text/turtle" });
  expect((await runOn(answer(json))).meta["result-size-total"]).toBe(1);
  expect((await runOn(turtle, { query: CONSTRUCT })).meta["result-size-total"]).toBe(1);
});

test("an unknown engine's last words are shown", async () => {
  const error = await failure(answer(`${HEAD}${rowsText(0, 1)},{"n":\nDisk full`), { lazy: false });
  expect(error.message).toMatch(/is incomplete[^]*Disk full$/);
});

test("a lost connection is an error after the finished rows", async () => {
  const server = await connectToScript(async (response) => {
    response.write(`${HEAD}${rowsText(0, 2)},{`);
    await expect.poll(() => server.rowsOf("a"), { timeout: 30_000 }).toHaveLength(2);
    response.destroy();
  });
  const { error, meta } = await server.run({ queryId: "a" });
  expect([error.data.type, meta]).toEqual(["Connection", undefined]);
});

test("a number is no row", async () => {
  const { rows, error } = await runOn(answer(`${HEAD}${rowsText(0, 2)},1${END}`));
  expect([numbersIn(rows), error.data.type]).toEqual([[0, 1], "InvalidFormat"]);
});

test.each([
  [{ message: 'No "ex:"\nat all', code: "MalformedQuery" }, 'No "ex:"\nat all'],
  [{ error: { code: 4, message: "Bad" } }, "Bad"],
  [{ title: "Parse error", detail: "near x", type: "about:blank" }, "Parse error\nnear x"],
  [{ errors: [{ detailedMessage: "a" }, { detailedMessage: "a" }, "b"] }, "a\nb"],
  [{ code: 7 }, '{"code":7}'],
])("the error %j is shown as %j", async (json, words) => {
  const body = JSON.stringify(json);
  const { message, data } = await failure(answer(body, { status: 400 }));
  expect([message, data.body]).toEqual([`test answered 400 Bad Request: ${words}`, body]);
});

test.each([
  [null, 'set its requestMethod to "GET"'],
  ["GET", 'set its requestMethod to "POST"'],
])("a 405 with the method %s says: %s", async (requestMethod, words) => {
  const { run } = await connectToScript(answer("", { status: 405 }), { requestMethod });
  expect((await run()).error.message).toContain(words);
});

test.each([
  ["MillenniumDB", true],
  ["Jena", false],
])("a reply that a browser hides may be a refusal by %s: %s", async (engine, mayBe) => {
  asInBrowser();
  const { run } = await connectToScript((response) => response.destroy(), { engine });
  const { message, data } = (await run({ query: "ASK { ?s ex:p 1 }" })).error;
  expect(message.includes("sends no CORS headers with an error")).toBe(mayBe);
  expect(data.diagnosis?.diagnostic.code).toBe(mayBe ? "undeclared-prefix" : undefined);
});

describe("the place of a fault", () => {
  const query = 'SELECT * {\r\n  ?s ?p "😀\\u00E9" oops }\n';
  const marked = async (body) => {
    const { data } = await failure(answer(body, { status: 400 }), { query });
    if (!data.range) return undefined;
    const { start, end } = data.range;
    expect(end.line).toBe(start.line);
    return query.split("\r\n")[start.line].slice(start.character, end.character);
  };
  const metadata = { line: 2, positionInLine: 13, startIndex: 25, stopIndex: 28 };
  const exception = { exception: "Invalid SPARQL query", query, status: "ERROR", metadata };
  const virtuoso = (line, echo) =>
    `Virtuoso 37000 Error SP030: SPARQL compiler, line ${line}: bad\n\nSPARQL query:\n${echo}`;

  test.each([
    ["QLever", JSON.stringify(exception), "oops"],
    ["Oxigraph", "error at 2:19: expected a dot", "oops"],
    ["Jena", 'Encountered " <WORD> " at line 2, column 20.', "oops"],
    ["Jena", "Line 2, column 3: Unresolved prefixed name", "?s"],
    ["Blazegraph", `SPARQL-QUERY: queryStr=${query}\nLexical error at line 2, column 20.`, "oops"],
    ["Virtuoso", virtuoso(1, query), "SELECT * {"],
    ["Virtuoso, with a line of its own", virtuoso(2, `define a:b 0\n${query}`), "SELECT * {"],
    [
      "a lexer",
      'Lexical error at line 2, column 24.  Encountered: " " (32), after : "oops"',
      "oops",
    ],
    [
      "a newer lexer",
      `Lexical error at line 2, column 24.  Encountered: '32' (32), after prefix "oops"`,
      "oops",
    ],
    [
      "a lexer, in a string",
      String.raw`at line 2, column 17, after : "\"\ud83d\ude00\\u00E"`,
      '"😀\\u00E',
    ],
    ["a place behind the line", "error at 2:99: expected a dot", "}"],
    ["rdflib", "Expected SelectQuery, found 'oops'  (at char 30), (line:2, col:19)", "oops"],
    ["a line that is not there", "error at 9:1: expected a dot", undefined],
  ])("from %s", async (_, body, word) => expect(await marked(body)).toBe(word));

  test.each([400, 200])("QLever's exception with status %i keeps its fields", async (status) => {
    const { data } = await failure(answer(JSON.stringify(exception), { status }), { query });
    expect(data).toMatchObject({ type: "QLeverException", ...exception });
  });
});
