import * as v from "valibot";

/** A value from outside has the wrong shape. */
export class InvalidInput extends Error {
  constructor(
    /** Dotted path of the offending field; empty for the value as a whole. */
    readonly field: string,
    readonly reason: string,
  ) {
    super(field ? `${field}: ${reason}` : reason);
  }
}

/** A request is well formed, but cannot be met. The message is for the user. */
export class Refusal extends Error {}

export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const isAbsent = issue.kind === "schema" && issue.input === undefined;
  throw new InvalidInput(
    v.getDotPath(issue) ?? "",
    isAbsent ? "a value is required" : issue.message,
  );
}

export const wholeNumber = (least = 0): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least));

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
