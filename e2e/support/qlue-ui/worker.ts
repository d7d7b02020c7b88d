// A worker script of the kind that qlue-ui has: objects to the page, JSON strings to the server.
import init, { init_language_server, listen } from "../../../worker/qlue-ls/index.js";

void init().then(() => {
  const input = new ReadableStream({
    start: (queue) => void (self.onmessage = ({ data }) => queue.enqueue(JSON.stringify(data))),
  });
  const output = new WritableStream({ write: (json) => self.postMessage(JSON.parse(json)) });
  void listen(init_language_server(output.getWriter()), input.getReader());
  self.postMessage({ type: "ready" });
});
