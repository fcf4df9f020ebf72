/** A value as source code, so that a user's text is never read as code. */
export const literal = (value: string | RegExp): string =>
  typeof value === "string" ? JSON.stringify(value) : String(value);
