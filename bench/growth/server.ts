import { fork } from "node:child_process";
import { once } from "node:events";
import {
  createMessageConnection,
  type MessageConnection,
  ResponseError,
} from "vscode-jsonrpc/node";

const PATIENCE_SECONDS = 30;

export interface TimedReply {
  ms: number;
  result?: unknown;
  error?: string;
}

/** The server is stuck or dead, and can be asked no more. */
export class ServerLost extends Error {}

/** `sparql-ls server` in a process of its own, so that a request that never ends can be stopped. */
export class TimedServer {
  private readonly child = fork(new URL("../../cli/main.ts", import.meta.url), ["server"], {
    execArgv: [
      "--expose-gc",
      ...["--import", "tsx"],
      ...["--import", new URL("heap-probe.ts", import.meta.url).href],
    ],
    stdio: ["pipe", "pipe", "inherit", "ipc"],
  });
  private readonly connection: MessageConnection = createMessageConnection(
    this.child.stdout!,
    this.child.stdin!,
  );

  constructor() {
    // Rejects whatever is pending.
    this.child.on("exit", () => this.connection.dispose());
    this.connection.listen();
  }

  async request(method: string, params: object): Promise<TimedReply> {
    const timer = setTimeout(() => this.stop(), PATIENCE_SECONDS * 1000);
    const startedAt = performance.now();
    try {
      const result = await this.connection.sendRequest(method, params);
      return { ms: performance.now() - startedAt, result };
    } catch (error) {
      const { killed, exitCode, signalCode } = this.child;
      if (killed) throw new ServerLost(`${method} has no answer after ${PATIENCE_SECONDS} s`);
      if ((exitCode ?? signalCode) !== null) throw new ServerLost(`the server died in ${method}`);
      if (!(error instanceof ResponseError)) throw error;
      return { ms: performance.now() - startedAt, error: error.message };
    } finally {
      clearTimeout(timer);
    }
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** After a full collection. */
  async heapMegabytes(): Promise<number> {
    this.child.send("heap");
    const [bytes] = (await once(this.child, "message")) as [number];
    return bytes / 1e6;
  }

  stop(): void {
    this.child.kill("SIGKILL");
  }
}
