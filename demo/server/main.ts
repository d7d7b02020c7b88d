import { parseArgs } from "node:util";
import { serve } from "./serve.js";

const USAGE = `Usage: npm start -- [--port N] [--dev] [FILE...]

Serves the playground and a SPARQL endpoint on 127.0.0.1.

  FILE      RDF to serve instead of the sample data: .ttl .nt .nq .trig .n3 .jsonld .rdf .owl,
            also gzipped
  --port N  the port; 0 for any free one (default: $PORT, or the first free one from 5173 on)
  --dev     serve the sources with hot reload`;

function readPort(text: string | undefined): number | undefined {
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new Error(`The port must be a number from 0 to 65535, not "${text}".`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string" },
      dev: { type: "boolean", default: false },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const { url, triples } = await serve({
    files: positionals,
    // npm runs a script in the package's folder, and leaves the user's own here.
    folder: process.env.INIT_CWD ?? process.cwd(),
    port: readPort(values.port ?? process.env.PORT),
    dev: values.dev,
  });
  console.log(`Playground: ${url}`);
  console.log(`Endpoint:   ${url}sparql (${triples.toLocaleString("en")} triples)`);
}

// A signal's default action would skip the exit handlers, which remove the build.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
