import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { emptyFolder, freePorts, launch } from "./engine-process.js";

const APP = "/usr/share/librdf-endpoint-perl/endpoint.psgi";
// It has no CORS of its own.
const ALLOW_ANY_ORIGIN = `enable sub { my $app = shift; sub {
  my $response = $app->(shift);
  push @{$response->[1]}, "Access-Control-Allow-Origin" => "*";
  $response } }`;

/** It would read the file as Latin-1. */
const inAscii = (turtle) =>
  turtle.replace(
    /\P{ASCII}/gu,
    (char) => `\\U${char.codePointAt(0).toString(16).toUpperCase().padStart(8, "0")}`,
  );

function start() {
  const running = [];
  /** Each dataset is a process of its own. */
  async function load(turtle) {
    const folder = await emptyFolder();
    await writeFile(join(folder, "data.ttl"), inAscii(turtle));
    const [port] = await freePorts(1);
    const url = `http://127.0.0.1:${port}/sparql`;
    // It serves one connection at a time, so one that a browser leaves idle must end soon.
    const options = ["--host", "127.0.0.1", "--port", port, "--timeout", "2"];
    const command = ["plackup", ...options, "-e", ALLOW_ANY_ORIGIN, APP];
    const env = { RDF_ENDPOINT_FILE: "data.ttl" };
    running.push(await launch(command, { folder, env, url: `${url}?query=ASK{}` }));
    return { name: "perl", url };
  }
  return { load, close: () => Promise.all(running.map((close) => close())) };
}

/** `start()` gives `{ load, close }`, and `load(turtle)` a backend with just that data. */
export const rdfEndpoint = {
  name: "RDF::Endpoint",
  packages: "librdf-endpoint-perl libplack-perl libconfig-zomg-perl",
  isInstalled: [APP, "/usr/bin/plackup", "/usr/share/perl5/Config/ZOMG.pm"].every(existsSync),
  start,
};
