import { codeActions, completions, formatting, keystrokes, startUp } from "./editing.js";
import { firstRows, readSlowly, throughput } from "./results.js";
import { firstPaint, longTasks } from "./workbenches.js";

const measures = {
  keystrokes,
  completions,
  codeActions,
  formatting,
  startUp,
  throughput,
  firstRows,
  readSlowly,
  firstPaint,
  longTasks,
};

declare global {
  interface Window {
    measures: typeof measures;
  }
}

window.measures = measures;
