import { readExamples } from "../../workbench/examples/index.js";

export const sampleExamples = readExamples(
  import.meta.glob<string>("./sample/*.rq", { query: "?raw", import: "default", eager: true }),
);
