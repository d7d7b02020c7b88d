export { Marked } from "marked";
export { sanitizeHTML } from "../../client/codemirror/sanitize.js";
