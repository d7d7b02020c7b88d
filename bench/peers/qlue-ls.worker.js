// Qlue-ls ships no worker: this is the smallest script that makes one of it.
/* global TransformStream, WritableStream */
import init, { init_language_server, listen } from "qlue-ls";

const incoming = new TransformStream();
const writer = incoming.writable.getWriter();
globalThis.onmessage = ({ data }) => writer.write(JSON.stringify(data));

init().then(() => {
  const outgoing = new WritableStream({
    write: (text) => globalThis.postMessage(JSON.parse(text)),
  });
  return listen(init_language_server(outgoing.getWriter()), incoming.readable.getReader());
});
