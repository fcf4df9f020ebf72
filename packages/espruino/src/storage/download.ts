import { map, withSignal } from "@ir/core";
import type { AsyncStream } from "@ir/core";
import type { Session } from "../device/session.js";
import { pipelined } from "../flow/pipelined.js";
import { crc32 } from "../values/crc32.js";
import { layout, readPiece } from "./device-code.js";
import type { Target } from "./names.js";
import type { TransferOptions } from "./options.js";
import { PIECE_BYTES, piecesOf } from "./pieces.js";
import { changed, runScript } from "./run.js";

type Extent = [size: number, crc?: number];

/**
 * Finds a file, and gives its content as a stream of binary strings. Each piece crosses the link under a CRC-32; with
 * `checksums`, each extent also has to match the one that it had at the start.
 */
export async function download(
  session: Session,
  target: Target,
  checksums: boolean,
  { onProgress, signal }: TransferOptions,
): Promise<AsyncStream<string> | undefined> {
  const code = layout(target.kind, checksums, PIECE_BYTES);
  const found = await runScript<[Extent[], string] | undefined>(session, target, code, { signal });
  if (!found) return undefined;
  const [extents, head] = found;
  const totalBytes = extents.reduce((sum, [size]) => sum + size, 0);

  function* pieces(): Generator<{ name: string; start: number; end: number; extent: Extent }> {
    for (const [index, extent] of extents.entries()) {
      const name = target.binary + (target.kind === "file" ? "" : String.fromCharCode(index + 1));
      for (const piece of piecesOf(extent[0])) yield { ...piece, name, extent };
    }
  }

  const fetched = pipelined(pieces(), async (piece, closing) => {
    const { name, start, end } = piece;
    // A small file has come with its layout, in one round trip.
    const base64 =
      (start === 0 && head) || (await session.call<string>(readPiece(name, start, end - start), { signal: closing }));
    return { ...piece, data: atob(base64) };
  });

  let bytes = 0;
  let crc = 0;
  return map(signal ? withSignal(fetched, signal) : fetched, ({ start, end, extent: [size, expected], data }) => {
    crc = crc32(data, start && crc);
    const erased = target.kind === "storageFile" && data.includes("\xff");
    if (data.length !== end - start || erased || (end === size && crc !== (expected ?? crc))) throw changed(target);
    bytes += data.length;
    onProgress?.({ bytes, totalBytes });
    return data;
  });
}

/** The whole of a file as a binary string. */
export async function readWhole(
  session: Session,
  target: Target,
  options: TransferOptions,
): Promise<string | undefined> {
  const pieces = await download(session, target, true, options);
  if (!pieces) return undefined;
  let whole = "";
  for await (const piece of pieces) whole += piece;
  return whole;
}
