import { choiceField, flagField, rangeField, textField } from "../settings/fields.js";
import { PRESETS } from "./presets.js";

export const OPERATOR_NAMES = {
  replaceAll: "replaceAll: rewrite every match",
  replace: "replace: rewrite the first match",
  sections: "sections: hide what is inside",
  between: "between: keep what is inside",
  after: "after: keep what follows",
  before: "before: keep what precedes",
  split: "split: cut at each match",
  matchAll: "matchAll: list the matches",
  lines: "lines",
  words: "words",
  sentences: "sentences",
  partialJson: "partialJson: parse as it arrives",
};

export interface Settings {
  text: string;
  operator: keyof typeof OPERATOR_NAMES;
  pattern: string;
  until: string;
  replacement: string;
  regex: boolean;
  flags: string;
  chunkSize: number;
}

export const MAX_TEXT = 20_000;

const first = PRESETS["Redact e-mail addresses"];

export const FIELDS = {
  text: textField(first.text, MAX_TEXT),
  operator: choiceField(first.operator, Object.keys(OPERATOR_NAMES) as Settings["operator"][]),
  pattern: textField(first.pattern),
  until: textField(first.until),
  replacement: textField(first.replacement),
  regex: flagField(first.regex),
  flags: textField(first.flags),
  chunkSize: rangeField(6, 1, 60),
};
