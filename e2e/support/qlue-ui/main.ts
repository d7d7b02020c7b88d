// The least of an LSP client: `request`, `notify`, and the server's own messages in `received`.
const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const waiting = new Map();
const received = [];
const ready = new Promise((resolve) => {
  worker.onmessage = ({ data }) => {
    if (data.type === "ready") resolve();
    else if (data.method) received.push(data);
    else waiting.get(data.id)(data);
  };
});

const send = (message) => ready.then(() => worker.postMessage({ jsonrpc: "2.0", ...message }));

Object.assign(window, {
  received,
  notify: (method, params) => send({ method, params }),
  request: (method, params) =>
    new Promise((resolve) => {
      const id = waiting.size;
      waiting.set(id, resolve);
      void send({ id, method, params });
    }),
});
