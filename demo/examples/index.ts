// The gallery. An example is a .rq file whose first two lines are comments: title, description.
export interface Example {
  title: string;
  description: string;
  query: string;
}

function readExamples(files: Record<string, string>): Example[] {
  return Object.values(files).map((text) => {
    const [title = "", ...lines] = text.split(/\r?\n/);
    return {
      title: title.slice(2),
      description: lines[0]?.slice(2) ?? "",
      query: lines.join("\n"),
    };
  });
}

export const sampleExamples = readExamples(
  import.meta.glob<string>("./sample/*.rq", { query: "?raw", import: "default", eager: true }),
);

export const generalExamples = readExamples(
  import.meta.glob<string>("./general/*.rq", { query: "?raw", import: "default", eager: true }),
);

/** What a first visit shows. */
export function firstExample(hasSample: boolean): Example {
  return (hasSample ? sampleExamples : generalExamples)[0] as Example;
}
