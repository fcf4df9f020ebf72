import { checkOptions, checkSignal, checkType } from "@ir/core/operator";

/** How far a transfer is, in bytes of the file. */
export interface Progress {
  /** The bytes that have crossed the link and were checked. */
  bytes: number;
  /** The size of the whole. */
  totalBytes: number;
}

/** Options of a read. */
export interface TransferOptions {
  /** Called after each piece. If it throws, the transfer stops with that error. */
  onProgress?: (progress: Progress) => void;
  /** Stops the transfer, and rejects with its reason. */
  signal?: AbortSignal;
}

/** Options of a write. */
export interface WriteOptions extends TransferOptions {
  /** With `false`, it writes in place: that needs less room, and a failure can leave a part. Default: `true`. */
  atomic?: boolean;
}

export function checkTransferOptions(caller: string, options: WriteOptions | undefined): WriteOptions {
  const { onProgress, signal, atomic = true } = checkOptions(caller, options);
  if (onProgress !== undefined) checkType(caller, "onProgress", onProgress, "function");
  if (signal !== undefined) checkSignal(caller, signal);
  checkType(caller, "atomic", atomic, "boolean");
  return { onProgress, signal, atomic };
}
