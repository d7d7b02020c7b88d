import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** Each colour in light and in dark. */
const PALETTE = {
  keyword: ["#8232b4", "#d2a8ff"],
  variable: ["#0550ae", "#79c0ff"],
  iri: ["#0b6b5c", "#6fd6c0"],
  string: ["#9a3b12", "#f5b087"],
  number: ["#7a5200", "#e8c76c"],
  function: ["#a3246a", "#ff9bce"],
  muted: ["#59636e", "#a3adb8"],
  error: ["#b4232c", "#ff9a93"],
  surface: ["#ffffff", "#22272e"],
  text: ["#1f2328", "#e6edf3"],
  border: ["#c9d1d9", "#49525d"],
  inset: ["#f0f3f6", "#30373f"],
  selected: ["#0b62c4", "#2a5ea8"],
  cause: ["#ffb0203d", "#ffb02029"],
  occurrence: ["#0b62c424", "#79c0ff30"],
};

const colour = (name: keyof typeof PALETTE): string => `var(--sparql-${name})`;

function variables(mode: 0 | 1): Record<string, string> {
  const entries = Object.entries(PALETTE).map(([name, pair]) => [`--sparql-${name}`, pair[mode]]);
  return Object.fromEntries(entries) as Record<string, string>;
}

const tokenColours = HighlightStyle.define([
  { tag: tags.keyword, color: colour("keyword") },
  { tag: tags.variableName, color: colour("variable") },
  { tag: [tags.url, tags.namespace, tags.labelName], color: colour("iri") },
  { tag: tags.string, color: colour("string") },
  { tag: [tags.number, tags.bool, tags.annotation], color: colour("number") },
  { tag: tags.function(tags.keyword), color: colour("function") },
  { tag: tags.comment, color: colour("muted"), fontStyle: "italic" },
]);

const prose = { fontFamily: "system-ui, sans-serif", fontSize: "13px", lineHeight: "1.45" };
const selected = { background: colour("selected"), color: "#ffffff" };
const aside = { ...prose, lineHeight: "1.2", marginLeft: "1em" };
const clipped = { overflow: "hidden", textOverflow: "ellipsis" };
const keyHint = { ...aside, flex: "1 0 2.6em", fontSize: "11px", textAlign: "right" };

const widgets = EditorView.theme({
  ".cm-tooltip": {
    background: colour("surface"),
    color: colour("text"),
    border: `1px solid ${colour("border")}`,
    borderRadius: "6px",
    boxShadow: "0 4px 14px #00000026",
  },
  ".cm-tooltip-hover": { maxWidth: "min(36em, 92vw)", overflow: "auto" },

  ".cm-sparql-occurrence": { background: colour("occurrence"), borderRadius: "2px" },

  ".cm-sparql-cause": { background: colour("cause"), borderRadius: "2px" },
  ".cm-sparql-rows::after": {
    ...prose,
    content: "attr(aria-label)",
    margin: "0 0.3em 0 0.7em",
    padding: "1px 6px",
    borderRadius: "8px",
    background: colour("inset"),
    color: colour("muted"),
    fontSize: "11px",
    whiteSpace: "nowrap",
  },
  ".cm-sparql-no-rows::after": { color: colour("error"), fontWeight: "600" },

  ".cm-diagnostic": { ...prose, padding: "6px 10px", overflowWrap: "anywhere" },
  ".cm-diagnosticSource": { fontSize: "11px", opacity: "1", color: colour("muted") },
  ".cm-sparql-fixes": { display: "flex", flexWrap: "wrap", gap: "4px", margin: "5px 0 3px" },
  ".cm-sparql-fixes .cm-diagnosticAction": {
    margin: "0",
    padding: "2px 8px",
    background: colour("inset"),
    color: colour("text"),
    border: `1px solid ${colour("border")}`,
    borderRadius: "4px",
    "&:hover, &:focus-visible": selected,
  },

  ".cm-sparql-notice": { ...prose, padding: "4px 10px", maxWidth: "min(36em, 92vw)" },
  ".cm-sparql-menu": {
    ...prose,
    padding: "4px",
    boxSizing: "border-box",
    maxHeight: "20em",
    maxWidth: "min(36em, 92vw)",
    overflowY: "auto",
    "& button": {
      all: "unset",
      display: "block",
      boxSizing: "border-box",
      width: "100%",
      padding: "3px 10px",
      borderRadius: "4px",
      cursor: "pointer",
    },
    "& .cm-sparql-menu-fix": { fontWeight: "600" },
    "& button:focus": selected,
  },
  ".cm-sparql-rename": {
    padding: "4px",
    "& input.cm-textfield": {
      font: "inherit",
      fontFamily: "monospace",
      color: "inherit",
      width: "100%",
      minWidth: "12em",
      boxSizing: "border-box",
    },
  },
  ".cm-sparql-refusal:not(:empty)": {
    ...prose,
    maxWidth: "min(24em, 88vw)",
    padding: "4px 2px 0",
    color: colour("error"),
  },

  ".cm-tooltip.cm-tooltip-autocomplete": {
    "& > ul": { maxHeight: "16em", maxWidth: "min(40em, 92vw)", borderRadius: "5px" },
    "& > ul > li": { display: "flex", alignItems: "baseline", padding: "3px 8px 3px 5px" },
    "& > ul > li[aria-selected]": selected,
  },
  ".cm-tooltip-autocomplete.cm-sparql-key-hints": {
    // Each row has room for the key that takes it, so that nothing moves with the selection.
    "& > ul > li::after": { ...keyHint, content: "''" },
    "& > ul > li[aria-selected]::after": { content: "'Enter' / ''" },
    "& > ul:not(:has([aria-selected])) > li:first-of-type": {
      background: colour("inset"),
      "&::after": { content: "'Tab' / ''" },
    },
  },
  ".cm-completionLabel": { ...clipped, flex: "0 1 auto" },
  ".cm-completionDetail": { ...aside, ...clipped, flex: "0 100 auto", fontStyle: "normal" },
  ".cm-sparql-description": { ...aside, flex: "1000 0 auto", textAlign: "right", fontSize: "12px" },
  "li:not([aria-selected]) > :is(.cm-completionDetail, .cm-sparql-description)": {
    color: colour("muted"),
  },
  ".cm-completionIcon": { flex: "none" },
  // The stock icons of these are empty boxes, or letters that few fonts have.
  ".cm-completionIcon-property:after": { content: "'→'" },
  ".cm-completionIcon-namespace:after": { content: "':'" },
  ".cm-completionIcon-variable:after": { content: "'?'" },
  ".cm-completionIcon-entity:after": { content: "'◆'" },
  ".cm-completionIcon-literal:after": { content: "'”'" },
  ".cm-completionIcon-language:after": { content: "'@'" },
  ".cm-completionIcon-graph:after": { content: "'▦'" },
  ".cm-completionIcon-snippet:after": { content: "'…'" },
  ".cm-completionIcon-keyword:after": { content: "'k'" },
  ".cm-tooltip.cm-completionInfo": { padding: "0", whiteSpace: "normal" },

  ".cm-lsp-documentation": {
    ...prose,
    padding: "6px 10px",
    maxHeight: "24em",
    overflow: "auto",
    overflowWrap: "anywhere",
    "& p, & pre, & ul, & ol": { margin: "4px 0" },
    "& h1, & h2, & h3, & h4": { fontSize: "inherit", margin: "4px 0" },
    "& pre": { padding: "6px 8px", borderRadius: "4px", background: colour("inset") },
    "& code": { fontFamily: "monospace", whiteSpace: "pre-wrap" },
    "& a": { color: colour("variable") },
  },
  "&:not(.cm-focused) .cm-lsp-signature-tooltip": { display: "none" },
  ".cm-lsp-signature-tooltip": {
    padding: "4px 10px",
    maxWidth: "min(36em, 92vw)",
    overflowY: "auto",
    "& .cm-lsp-documentation": { fontSize: "12px", color: colour("muted") },
    // It is on show while the user types, so it should cover little.
    "& pre": { display: "none" },
    "& .cm-lsp-active-parameter": { color: colour("variable") },
  },
});

/** Any highlight style of the page replaces the token colours, and its theme wins over the rest. */
export const theme: Extension = [
  Prec.high(syntaxHighlighting(tokenColours, { fallback: true })),
  EditorView.baseTheme({ "&light": variables(0), "&dark": variables(1) }),
  // Above the base themes of the stock extensions, which it adjusts.
  Prec.low(widgets),
];
