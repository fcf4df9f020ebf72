import type { CallOptions, Session } from "../device/session.js";
import { hasCode, ignore } from "../protocol/errors.js";
import { crc32 } from "../values/crc32.js";
import * as code from "./device-code.js";
import { STAGING, type Target } from "./names.js";
import type { WriteOptions } from "./options.js";
import { PIECE_BYTES } from "./pieces.js";
import { explain, runScript, runSlow } from "./run.js";
import { sendPieces } from "./send-pieces.js";

/** What one write to a StorageFile may add: less than the smallest chunk. */
const APPEND_BYTES = 960;

/**
 * Storage has no rename, and erases the old file before it makes the new one. So the content first gathers on the
 * device, in RAM if it is one piece and else in a staging file, and then one line of code checks it and puts it in place.
 */
export async function writeFile(
  session: Session,
  target: Target,
  data: string,
  append: boolean,
  { atomic, onProgress, signal }: WriteOptions,
): Promise<void> {
  const size = data.length;
  const write = { kind: target.kind, size, crc: crc32(data), append };

  function send(codeFor: (start: number) => string, pieceBytes?: number): Promise<void> {
    // The first piece makes the file, which may compact the flash.
    const sendPiece = (start: number, piece: CallOptions): Promise<unknown> =>
      start ? session.call(codeFor(start), piece) : runSlow(session, codeFor(start), piece);
    return sendPieces(data, sendPiece, { onProgress, signal }, pieceBytes).catch((error: unknown) => {
      throw explain(target, error);
    });
  }

  if (!atomic) {
    const kept = await runScript<number>(session, target, code.prepareInPlace(write), { signal });
    if (target.kind === "file") await send((start) => code.writePiece(target.binary, start, size));
    else await send((start) => code.appendPiece(target.binary, kept + start), APPEND_BYTES);
    await runScript(session, target, code.verify(write, `${kept}`), { signal });
  } else if (size <= PIECE_BYTES) {
    await runScript(session, target, code.commit(write, false), { data, signal, critical: true });
    onProgress?.({ bytes: size, totalBytes: size });
  } else {
    await runScript(session, target, code.prepareStaging(write), { signal });
    try {
      await send((start) => code.writePiece(STAGING, start, size));
      await runScript(session, target, code.commit(write, true), { signal, critical: true });
    } catch (error) {
      // Without a link, the next connect does this.
      if (!hasCode(error, "DISCONNECTED")) session.call(code.eraseStaging()).catch(ignore);
      throw error;
    }
  }
}
