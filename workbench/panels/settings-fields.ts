/** A control of the settings panel. `path` is a preference, or else a language server setting. */
export interface SettingField {
  path: string;
  label: string;
  hint?: string;
  /** For a drop-down: value to label. The empty value stands for the default. */
  options?: Record<string, string>;
  /** For a number. */
  min?: number;
}

const SEVERITIES = {
  "": "Default",
  error: "Error",
  warning: "Warning",
  information: "Information",
  hint: "Hint",
  off: "Off",
};

const check = (code: string, label: string): SettingField => ({
  path: `diagnostics.${code}`,
  label,
  options: SEVERITIES,
});

export const SETTING_GROUPS: Record<string, SettingField[]> = {
  General: [
    { path: "theme", label: "Theme", options: { system: "System", light: "Light", dark: "Dark" } },
    { path: "maxRows", label: "Row limit", min: 1, hint: "A longer result is cut, and marked." },
    { path: "timeoutSeconds", label: "Query timeout in seconds", min: 0, hint: "0 for none." },
  ],
  Editing: [
    { path: "wrapLines", label: "Wrap long lines" },
    {
      path: "jumpWithTab",
      label: "Tab jumps to the next place to type",
      hint: "Esc, then Tab, leaves the editor.",
    },
    { path: "autoLineBreak", label: "Start a new line after ; and ." },
    { path: "prefixes.addMissing", label: "Add missing PREFIX lines" },
    { path: "prefixes.removeUnused", label: "Remove unused PREFIX lines" },
  ],
  Formatting: [
    { path: "format.capitalizeKeywords", label: "Capitalise keywords" },
    { path: "format.alignPredicates", label: "Align predicates" },
    { path: "format.alignPrefixes", label: "Align the IRIs of PREFIX lines" },
    { path: "format.separatePrologue", label: "Blank line after the PREFIX lines" },
    { path: "format.whereNewLine", label: "WHERE on its own line" },
    { path: "format.filterSameLine", label: "FILTER may stay behind its triple" },
    { path: "format.contractTriples", label: "Join triples that share a subject" },
    { path: "format.keepEmptyLines", label: "Keep empty lines" },
    { path: "format.insertSpaces", label: "Indent with spaces" },
    { path: "format.tabSize", label: "Indent width", min: 0 },
    { path: "format.lineLength", label: "Line length", min: 0 },
    { path: "format.compact", label: "Keep groups on one line up to this width", min: 0 },
  ],
  Completion: [
    { path: "completion.language", label: "Language of labels", hint: "A tag such as en or de." },
    { path: "completion.objectCompletionSuffix", label: "End the triple after an object" },
    { path: "completion.sameSubjectSemicolon", label: "Continue a repeated subject with ;" },
    { path: "completion.resultSizeLimit", label: "Suggestions from the endpoint", min: 0 },
    { path: "completion.variableCompletionLimit", label: "Suggested variables", min: 0 },
    {
      path: "completion.subjectCompletionTriggerLength",
      label: "Characters to look up a subject",
      min: 0,
    },
    { path: "completion.timeoutMs", label: "Suggestion timeout in milliseconds", min: 0 },
  ],
  Checks: [
    {
      path: "placeholders",
      label: "Accept template placeholders",
      hint: "Such as {{ name }}, {% if … %} and ${name}.",
    },
    check("unused-prefix-declaration", "Unused prefix"),
    check("duplicate-prefix-declaration", "Prefix declared twice"),
    check("duplicate-column", "Column selected twice"),
    check("cartesian-product", "Patterns that share no variable"),
    check("refused-by-engine", "Text that the engine refuses"),
    check("uncompacted-uri", "IRI that a prefix would shorten"),
    check("same-subject", "Triples that could share a subject"),
  ],
  "Checks for why a query finds nothing": [
    {
      ...check("unknown-term", "Predicate or class that the data lacks"),
      hint: "Off also stops its requests to the endpoint.",
    },
    check("undefined-term", "Term that its vocabulary lacks"),
    check("near-namespace", "Misspelt namespace"),
    check("bracketed-name", "Prefixed name in angle brackets"),
    check("unbound-variable", "Variable that is never bound"),
    check("misspelt-variable", "Misspelt variable"),
    check("type-mismatch", "Value of the wrong type"),
    check("lost-language", "Language or datatype lost by STR"),
    check("unquoted-date", "Date without quotes"),
    check("literal-subject", "Literal as a subject"),
    check("invalid-literal", "Literal that its datatype forbids"),
    check("invalid-regex", "Invalid regular expression"),
    check("disjoint-negation", "Negation that shares no variable"),
    check("alias-in-having", "Alias in HAVING"),
  ],
};
