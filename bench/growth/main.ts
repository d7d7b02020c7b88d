// Times every request on each shape of text, at a usual size and at ten times that.
// Usage: npm run bench:growth -- [SHAPE-FILTER]
import { initialize, playRound, type Round } from "./round.js";
import { ServerLost, TimedServer } from "./server.js";
import { shapes } from "./shapes.js";
import { type Growth, judge } from "./verdict.js";

const USUAL = Number(process.env.GROWTH_LINES ?? 3000);
const ROUNDS = 3;

interface Measurement {
  growths: Growth[];
  memory: string;
}

async function measure(server: TimedServer, shape: (n: number) => string): Promise<Measurement> {
  const [usualText, largeText] = [shape(USUAL), shape(USUAL * 10)];
  await initialize(server);
  // Cold code would slow the usual size most, and so hide growth. It is timed after the large one.
  await playRound(server, usualText);
  const large = [await playRound(server, largeText)];
  const usual: Round[] = [];
  while (usual.length < ROUNDS) usual.push(await playRound(server, usualText));
  // A further round can only lower the best time, so it is played only for a miss.
  while (large.length < ROUNDS && judge(usual, large).some(({ miss }) => miss))
    large.push(await playRound(server, largeText));
  const memory = `${usual.at(-1)?.megabytes.toFixed(0)} to ${large[0]?.megabytes.toFixed(0)} MB`;
  return { growths: judge(usual, large), memory };
}

function cellsOf({ growths, memory }: Measurement): string[] {
  const answered = growths.filter(({ isAnswered }) => isAnswered);
  const [slowest] = answered.toSorted((a, b) => b.largeMs - a.largeMs);
  const [worst] = answered.toSorted((a, b) => b.factor - a.factor);
  if (!slowest || !worst) return ["0"];
  return [
    `${answered.length} of ${growths.length}`,
    `${slowest.method}, ${slowest.usualMs.toFixed(0)} to ${slowest.largeMs.toFixed(0)} ms`,
    `${worst.factor.toFixed(0)}× (${worst.method})`,
    memory,
  ];
}

const filter = process.argv[2] ?? "";
const chosen = Object.entries(shapes).filter(([name]) => name.includes(filter));
if (chosen.length === 0) {
  console.error(`No text has "${filter}" in its name`);
  process.exit(2);
}

const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
row("Text", "Answers", "Slowest request", "Worst growth", "Memory");
row("---", "---", "---", "---", "---");

const misses: string[] = [];
const all: Growth[] = [];
for (const [name, shape] of chosen) {
  const server = new TimedServer();
  try {
    const measurement = await measure(server, shape);
    row(name, ...cellsOf(measurement));
    all.push(...measurement.growths);
    for (const { method, miss } of measurement.growths)
      if (miss) misses.push(`${name}: ${method} ${miss}`);
  } catch (error) {
    if (!(error instanceof ServerLost)) throw error;
    row(name, "", error.message, "", "");
    misses.push(`${name}: ${error.message}`);
  } finally {
    server.stop();
  }
}

for (const method of filter ? [] : new Set(all.map((growth) => growth.method))) {
  if (!all.some((growth) => growth.method === method && growth.isAnswered))
    misses.push(`${method} has an answer for no text, so it was not measured`);
}
if (misses.length > 0) {
  console.error(["", "Misses:", ...misses].join("\n"));
  process.exitCode = 1;
}
