const KIB = 1024;
const MIB = 1024 * KIB;

/** One result row, or the text before or after the rows. */
export const MAX_CARRIED_BYTES = 64 * MIB;
/** Rows that are held in memory, not passed on. */
export const MAX_COLLECTED_BYTES = 256 * MIB;
export const MAX_ERROR_BYTES = 64 * KIB;
export const MAX_TRACED_BYTES = 32 * KIB;
export const MAX_BATCH_ROWS = 1000;
export const MAX_TERM_DEPTH = 256;

/** A reply is past one of these limits. */
export class LimitExceeded extends Error {
  constructor(what: string, bytes: number, advice = "") {
    const size = bytes % MIB === 0 ? `${bytes / MIB} MiB` : `${bytes} bytes`;
    super(`${what} is larger than the limit of ${size}${advice}`);
  }
}
