import type { Session } from "../device/session.js";
import { fromUtf8 } from "../values/bytes.js";
import { LIST_NAMES, sizes } from "./device-code.js";
import { STAGING, type FileKind } from "./names.js";
import { runSlow } from "./run.js";

/** A file in Storage. */
export interface FileInfo {
  /** Its name, without a StorageFile's chunk number. */
  name: string;
  /** The bytes of its content. */
  size: number;
  /** `"storageFile"` for one that is reached through `storage.file(name)`. */
  kind: FileKind;
}

/** So many names fit in a request that is no longer than a piece. */
const NAMES_PER_REQUEST = 24;

export async function list(session: Session): Promise<FileInfo[]> {
  const [plain, chunked] = await runSlow<[string[], string[]]>(session, LIST_NAMES);
  const files: FileInfo[] = [];
  for (const [kind, all] of [
    ["file", plain.filter((name) => name !== STAGING)],
    ["storageFile", chunked],
  ] as const) {
    for (let at = 0; at < all.length; at += NAMES_PER_REQUEST) {
      const names = all.slice(at, at + NAMES_PER_REQUEST);
      const found = await runSlow<number[]>(session, sizes(kind, names));
      files.push(...names.map((name, index) => ({ name: fromUtf8(name), size: found[index] ?? -1, kind })));
    }
  }
  // The device's program may have erased a file since it was named.
  return files.filter(({ size }) => size >= 0).sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
}
