export const BRANCHES = ["error", "warn", "info", "debug", "other"] as const;
export type Branch = (typeof BRANCHES)[number];

/** The first of these words on an entry's first line is its level. */
export const LEVEL = /\b(fatal|crit|critical|err|error|warn|warning|info|notice|debug|trace)\b/i;

export const ROUTES = {
  error: /^(fatal|crit|err)/i,
  warn: /^warn/i,
  info: /^(info|notice)/i,
  debug: /^(debug|trace)/i,
};
