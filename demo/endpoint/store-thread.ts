import { parentPort } from "node:worker_threads";
import { namedNode, Store } from "oxigraph";
import type { Task } from "./messages.js";
import { openStore } from "./store.js";

const perform = openStore({ namedNode, Store }, (message, transfer) =>
  parentPort?.postMessage(message, transfer),
);
parentPort?.on("message", (task: Task) => void perform(task));
