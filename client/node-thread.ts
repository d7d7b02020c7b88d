// The worker in Node: the same file, in a thread that looks like a Web Worker from both sides.
// Node's modules are asked for at run time, since a bundler for the web stops at a `node:` import.
import type { WorkerLike } from "./connection.js";

interface Message {
  method?: string;
  params?: { uri?: string; textDocument?: { uri?: string } };
}

const LOADER = `
  const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
  globalThis.self = globalThis;
  globalThis.WebSocket ??= undefined;
  self.postMessage = (message) => parentPort.postMessage(message);
  import(workerData).then(
    () => parentPort.on("message", (data) => self.onmessage({ data })),
    (error) => setTimeout(() => { throw error; }),
  );`;

const DIAGNOSTICS_WAIT_MS = 10_000;

export const hasThreads = (): boolean => globalThis.process?.getBuiltinModule !== undefined;

/** Keeps the process alive from a change of a document until its diagnostics have been pushed. */
class OwedDiagnostics {
  private readonly timers = new Map<unknown, ReturnType<typeof setTimeout>>();
  private arePushed = true;

  see({ method = "", params }: Message): void {
    if (method === "textDocument/diagnostic") return this.end();
    if (!/^textDocument\/(did(Open|Change|Close)|publishDiagnostics)$/.test(method)) return;
    const uri = params?.uri ?? params?.textDocument?.uri;
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    if (!this.arePushed || !/Open|Change/.test(method)) return;
    const timer = setTimeout(() => this.timers.delete(uri), DIAGNOSTICS_WAIT_MS);
    this.timers.set(uri, timer);
  }

  end(): void {
    this.arePushed = false;
    for (const timer of this.timers.values()) clearTimeout(timer);
  }
}

/** `address` is a file's URL or path. */
export function startThread(address: string): WorkerLike {
  const { process } = globalThis;
  const { Worker: Thread } = process.getBuiltinModule("node:worker_threads");
  const { pathToFileURL } = process.getBuiltinModule("node:url");
  const workerData = /^\w{2,}:/.test(address) ? address : pathToFileURL(address).href;
  const thread = new Thread(LOADER, { eval: true, workerData });
  const owed = new OwedDiagnostics();

  const worker: WorkerLike = {
    onmessage: null,
    onmessageerror: null,
    onerror: null,
    postMessage(message) {
      thread.postMessage(message);
      owed.see(message as Message);
    },
    terminate() {
      owed.end();
      void thread.terminate();
    },
  };
  const fail = (message: string): void => worker.onerror?.({ message } as never);
  thread.on("message", (data: Message) => {
    owed.see(data);
    worker.onmessage?.({ data } as never);
  });
  thread.on("messageerror", () => worker.onmessageerror?.({} as never));
  thread.on("error", (error) => fail(String(error)));
  thread.on("exit", (code) => fail(`its thread ended with the code ${code}`));
  // While an answer is due, the connection's watchdog keeps the process alive.
  thread.unref();
  return worker;
}
