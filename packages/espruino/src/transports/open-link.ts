import { checkOptions, checkSignal } from "@ir/core/operator";
import { abortable } from "../flow/abortable.js";
import type { Connection, OpenOptions } from "./transport.js";

/**
 * Runs `open` at once, and rejects the moment that the signal aborts. Choosers and ports cannot be cancelled, so a
 * connection that arrives after that is closed.
 */
export async function openLink(
  options: OpenOptions | undefined,
  open: (signal: AbortSignal | undefined) => Promise<Connection>,
): Promise<Connection> {
  const { signal } = checkOptions("open", options);
  if (signal !== undefined) checkSignal("open", signal);
  signal?.throwIfAborted();
  const opening = open(signal).then((connection) => {
    if (signal?.aborted) void connection.close();
    return connection;
  });
  return abortable(opening, signal);
}
