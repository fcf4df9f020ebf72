/**
 * A failure other than a bad argument, with a stable `code` such as `"LIMIT"`, `"TIMEOUT"` or `"PARSE"`.
 * @example
 * new IrError("LIMIT", "Too many items are waiting.").code; // "LIMIT"
 */
export class IrError<Code extends string = string> extends Error {
  override name = "IrError";
  readonly code: Code;

  constructor(code: Code, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
