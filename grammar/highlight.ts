import { styleTags, tags } from "@lezer/highlight";
import { aggregates, keywords } from "./keywords.js";

const plainKeywords = [...keywords.keys()].filter((name) => !aggregates.includes(name));

export const highlighting = styleTags({
  [[...plainKeywords, "a", "OptionWord"].join(" ")]: tags.keyword,
  [[...aggregates, "Statistic", "BuiltInName"].join(" ")]: tags.function(tags.keyword),
  Var: tags.special(tags.variableName),
  IRIREF: tags.url,
  "PNAME_LN PNAME_NS": tags.namespace,
  "BLANK_NODE_LABEL BlankPredicate SubqueryName": tags.labelName,
  String: tags.string,
  "LANG_DIR LanguagePrefix": tags.annotation,
  "INTEGER DECIMAL DOUBLE NumericLiteralPositive NumericLiteralNegative": tags.number,
  BooleanLiteral: tags.bool,
  Comment: tags.lineComment,
  "Or And Bang": tags.logicOperator,
  "Equals NotEquals Less Greater LessOrEqual GreaterOrEqual": tags.compareOperator,
  "Plus Minus Star Slash Pipe Caret DoubleCaret QuestionMark Tilde Assign PathRepeat Backtick":
    tags.operator,
  "LCurly RCurly LAnnotation RAnnotation": tags.brace,
  "LParen RParen": tags.paren,
  "LBracket RBracket": tags.squareBracket,
  "LReified RReified LTripleTerm RTripleTerm": tags.angleBracket,
  "Dot Comma Semicolon": tags.separator,
});
