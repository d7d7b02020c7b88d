import type { Round, Timing } from "./round.js";

/** Linear growth gives 10, and quadratic 100. */
const MOST_GROWTH = 20;

export interface Growth {
  method: string;
  /** The best times of all rounds. */
  usualMs: number;
  largeMs: number;
  factor: number;
  /** Whether the replies at both sizes say something. */
  isAnswered: boolean;
  miss: string | null;
}

export function judge(usual: Round[], large: Round[]): Growth[] {
  return [...(usual[0]?.timings.keys() ?? [])].map((method) => {
    const [small, big] = [usual, large].map((rounds) =>
      rounds.flatMap(({ timings }) => timings.get(method) ?? []),
    ) as [Timing[], Timing[]];
    const usualMs = Math.min(...small.map(({ ms }) => ms));
    const largeMs = Math.min(...big.map(({ ms }) => ms));
    const factor = largeMs / usualMs;
    const refusal = [...small, ...big].find((timing) => timing.refusal)?.refusal;
    const fallsSilent = big.some(isEmpty) && !small.some(isEmpty);

    let miss: string | null = null;
    if (refusal) miss = `is refused: ${refusal}`;
    else if (fallsSilent) miss = "has an answer at the usual size, and none at ten times that";
    else if (factor > MOST_GROWTH)
      miss = `grows ${factor.toFixed(0)}×: ${usualMs.toFixed(1)} to ${largeMs.toFixed(0)} ms`;
    const isAnswered = !refusal && ![...small, ...big].some(isEmpty);
    return { method, usualMs, largeMs, factor, isAnswered, miss };
  });
}

const isEmpty = (timing: Timing): boolean => timing.isEmpty;
