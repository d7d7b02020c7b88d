// The few places where Qlue-ls 3.4 differs from the protocol that this server implements.
import type { UpdateOutcome, UpdateResult } from "../protocol.js";
import { isRecord } from "../validation.js";
import { FORMAT_AND_JUMP } from "./jump.js";

const UNKNOWN_COUNTS = { inserted: 0, deleted: 0, total: 0 };

/** qlue-ui reads the counts of every operation, but only QLever reports them. */
function withCounts(outcome: UpdateOutcome): UpdateOutcome {
  if (outcome.deltaTriples) return outcome;
  const warnings = ["The endpoint did not report what changed"];
  return { ...outcome, warnings, deltaTriples: { operation: UNKNOWN_COUNTS } };
}

/** Rewrites the messages of one connection. */
export class Adapter {
  /** When each open `executeOperation` request came in. */
  private readonly startedAt = new Map<unknown, number>();

  toServer(message: unknown): unknown {
    if (!isRecord(message)) return message;
    const { id, method, params } = message;
    if (method === "qlueLs/executeOperation") this.startedAt.set(id, performance.now());
    if (method === "qlueLs/changeSettings" && isRecord(params)) {
      // This method merges. It would also register backends, which Qlue-ls's does not.
      const settings = { ...params, backends: null };
      return { ...message, method: "workspace/didChangeConfiguration", params: { settings } };
    }
    if (method === "qlueLs/jump" && isRecord(params) && params.options) {
      return { ...message, method: FORMAT_AND_JUMP.method };
    }
    return message;
  }

  toClient(message: unknown): unknown {
    if (!isRecord(message) || "method" in message) return message;
    const startedAt = this.startedAt.get(message.id);
    this.startedAt.delete(message.id);
    const { result } = message;
    if (startedAt === undefined || !isRecord(result) || !result.updateResult) return message;

    const { updateResult, time } = result as unknown as UpdateResult;
    const operations = updateResult.map(withCounts);
    const total = Math.round(performance.now() - startedAt);
    return { ...message, result: { updateResult: { operations, time: { total, ...time } } } };
  }
}
