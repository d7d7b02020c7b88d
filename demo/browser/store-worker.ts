import init, { namedNode, Store } from "oxigraph/web.js";
import wasmUrl from "oxigraph/web_bg.wasm?url";
import type { Task } from "../endpoint/messages.js";
import { openStore } from "../endpoint/store.js";

const opening = init({ module_or_path: wasmUrl }).then(() =>
  openStore({ namedNode, Store }, (message, transfer) => postMessage(message, { transfer })),
);
// As an error of the worker, after which the page starts another for the next attempt.
opening.catch(reportError);

onmessage = ({ data }: MessageEvent<Task>) =>
  opening.then(
    (perform) => perform(data),
    () => undefined,
  );
