// An example is a .rq file whose first two lines are comments: title, description.
import type { Example } from "../options.js";

export function readExamples(files: Record<string, string>): Example[] {
  return Object.values(files).map((text) => {
    const [title = "", ...lines] = text.split(/\r?\n/);
    return {
      title: title.slice(2),
      description: lines[0]?.slice(2) ?? "",
      query: lines.join("\n"),
    };
  });
}

export const generalExamples = readExamples(
  import.meta.glob<string>("./*.rq", { query: "?raw", import: "default", eager: true }),
);
