import { getSystemErrorMap } from "node:util";

export const EXIT = { ok: 0, findings: 1, failure: 2 } as const;

/** The command cannot do what it was asked, for a reason that its user can mend. */
export class Failure extends Error {}

export const misuse = (what: string): Failure => new Failure(`${what}. See sparql-ls --help`);

/** Control characters in a file or its name must not reach a terminal as commands. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

// A message that nobody reads, as after `2>&1 | head`, must not end the work halfway.
process.stderr.on("error", () => {});

export function warn(message: string): void {
  process.stderr.write(`sparql-ls: ${message.split("\n").map(printable).join("\n")}\n`);
}

/** The cause in words: "permission denied" for EACCES. Anything unforeseen is thrown on. */
export function explainFailure(error: unknown): string {
  if (error instanceof Failure) return error.message;
  const described = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
  if (!described) throw error;
  return described[1];
}
