import { MeasuredServer, type ServerName, SERVERS } from "./servers.js";
import { sleep } from "./sleep.js";

/** Milliseconds, by the name of what was measured. */
export type Samples = Record<string, number[]>;

/** Most of its beginnings are syntax errors, as they are in real typing. */
const TYPED = '?item <http://example.org/title> ?title . FILTER (LANG(?title) = "en")';

async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

async function withServers(
  names: readonly ServerName[],
  text: string,
  work: (server: MeasuredServer) => AsyncGenerator<number>,
): Promise<Samples> {
  const servers = names.map((name) => new MeasuredServer(name));
  const runs = [];
  for (const server of servers) {
    await server.initialize();
    await server.open(text);
    runs.push({ name: server.name, steps: work(server), times: [] as number[] });
  }
  // One step of each server in turn, so that all meet the same state of the machine.
  for (let isDone = false; !isDone;) {
    for (const { steps, times } of runs) {
      const step = await steps.next();
      if (step.done) isDone = true;
      else times.push(step.value);
    }
  }
  for (const server of servers) server.close();
  return Object.fromEntries(runs.map(({ name, times }) => [name, times]));
}

/** Types on the empty line `line`, and reports the cursor after each key. */
async function* typing(
  server: MeasuredServer,
  line: number,
): AsyncGenerator<{ time: number; character: number }> {
  for (const [character, key] of [...TYPED].entries()) {
    yield {
      time: await server.type(line, character, key),
      character: character + 1,
    };
  }
}

/** Types the line `rounds` times, and deletes it in between. The first round meets a cold JIT. */
export const keystrokes = (
  text: string,
  line: number,
  rounds: number,
  names: readonly ServerName[] = SERVERS,
): Promise<Samples> =>
  withServers(names, text, async function* (server) {
    for (let round = 0; round < rounds; round++) {
      for await (const { time } of typing(server, line)) yield time;
      await server.clear(line);
    }
  });

export const completions = (text: string, line: number): Promise<Samples> =>
  withServers(["sparql-ls"], text, async function* (server) {
    for await (const { character } of typing(server, line)) {
      yield await timed(() =>
        server.request("textDocument/completion", {
          position: { line, character },
          sources: "local",
        }),
      );
    }
  });

const RESOLVING = {
  codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
  dataSupport: true,
  resolveSupport: { properties: ["edit"] },
};

/** Asks at 40 variables spread over the text, each time after an edit, as an editor does. */
export async function codeActions(text: string, line: number, resolves: boolean): Promise<Samples> {
  const server = new MeasuredServer("sparql-ls");
  await server.initialize(resolves ? { textDocument: { codeAction: RESOLVING } } : {});
  await server.open(text);
  const places = text
    .split("\n")
    .map((content, index) => ({ line: index, character: content.indexOf("?") + 1 }))
    .filter(({ character }) => character > 0);
  const times: number[] = [];
  for (let run = 0; run < 40; run++) {
    await server.type(line, 0, " ");
    const start = places[Math.floor((places.length * run) / 40)];
    const params = { range: { start, end: start }, context: { diagnostics: [] } };
    times.push(await timed(() => server.request("textDocument/codeAction", params)));
  }
  server.close();
  return { "sparql-ls": times };
}

export const formatting = (text: string): Promise<Samples> =>
  withServers(["sparql-ls", "qlue-ls"], text, async function* (server) {
    const options = { tabSize: 2, insertSpaces: true };
    for (let run = 0; run < 7; run++)
      yield await timed(() => server.request("textDocument/formatting", { options }));
  });

export async function startUp(names: readonly ServerName[] = SERVERS): Promise<Samples> {
  const samples: Samples = {};
  for (let run = 0; run < 11; run++) {
    for (const name of names) {
      const startedAt = performance.now();
      const server = new MeasuredServer(name);
      await server.initialize();
      (samples[name] ??= []).push(performance.now() - startedAt);
      server.close();
      // The background compilation of one worker must not slow the next.
      await sleep(300);
    }
  }
  return samples;
}
