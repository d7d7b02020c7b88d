// Other ways to get a result's rows from the network to the page. Each posts arrays, then null.
/* global fetch, TextDecoderStream */
import "./node-globals.js";
import { JSONParser } from "@streamparser/json";
import { Readable } from "readable-stream";
import { SparqlJsonParser } from "sparqljson-parse";

let batch = [];

function flush() {
  globalThis.postMessage(batch);
  batch = [];
}

function add(row) {
  if (batch.push(row) === 1000) flush();
}

const readers = {
  async json(response) {
    batch = (await response.json()).results.bindings;
  },

  async "@streamparser/json"(response) {
    const parser = new JSONParser({ paths: ["$.results.bindings.*"], keepStack: false });
    parser.onValue = ({ value }) => add(value);
    for await (const chunk of response.body) parser.write(chunk);
  },

  "sparqljson-parse": (response) =>
    new Promise((resolve, reject) => {
      const text = Readable.from(response.body.pipeThrough(new TextDecoderStream()));
      new SparqlJsonParser()
        .parseJsonResultsStream(text)
        .on("data", add)
        .on("end", resolve)
        .on("error", reject);
    }),
};

globalThis.onmessage = async ({ data: { reader, url } }) => {
  await readers[reader](await fetch(url));
  flush();
  globalThis.postMessage(null);
};
globalThis.postMessage("ready");
