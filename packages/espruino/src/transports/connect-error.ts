import { IrError } from "@ir/core/operator";

/** The error for a device that was found but did not open; `way` says what to try. */
export function connectError(caller: string, cause: unknown, way: string): IrError {
  const why = cause instanceof Error ? cause.message : String(cause);
  return new IrError("CONNECT_FAILED", `${caller}: could not connect (${why}). ${way}`, { cause });
}
