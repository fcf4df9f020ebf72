import { checkOptions, checkSignal } from "@ir/core/operator";
import type { Connection, OpenOptions } from "./transport.js";

/**
 * Runs `open` at once, and rejects the moment that the signal aborts. Choosers and ports cannot be cancelled, so a
 * connection that arrives after that is closed.
 */
export function openLink(
  options: OpenOptions | undefined,
  open: (signal: AbortSignal | undefined) => Promise<Connection>,
): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const { signal } = checkOptions("open", options);
    if (signal !== undefined) checkSignal("open", signal);
    signal?.throwIfAborted();
    const onAbort = (): void => reject(signal?.reason as unknown);
    signal?.addEventListener("abort", onAbort);
    void open(signal)
      .then((connection) => (signal?.aborted ? connection.close() : resolve(connection)), reject)
      .finally(() => signal?.removeEventListener("abort", onAbort));
  });
}
