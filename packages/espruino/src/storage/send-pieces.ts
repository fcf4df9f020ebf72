import { withSignal } from "@ir/core";
import type { CallOptions } from "../device/session.js";
import { pipelined } from "../flow/pipelined.js";
import type { TransferOptions } from "./options.js";
import { piecesOf } from "./pieces.js";

/** Hands `data` to `send` piece by piece, a few at a time. After a failure or an abort, no more pieces leave. */
export async function sendPieces(
  data: string,
  send: (start: number, options: CallOptions) => Promise<unknown>,
  { onProgress, signal }: TransferOptions,
  pieceBytes?: number,
): Promise<void> {
  const sent = pipelined(piecesOf(data.length, pieceBytes), async ({ start, end }, closing) => {
    await send(start, { data: data.slice(start, end), signal: closing });
    return end;
  });
  for await (const bytes of signal ? withSignal(sent, signal) : sent) onProgress?.({ bytes, totalBytes: data.length });
}
