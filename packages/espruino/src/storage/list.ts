import type { Session } from "../device/session.js";
import { fromUtf8 } from "../values/bytes.js";
import { LIST } from "./device-code.js";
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

export async function list(session: Session): Promise<FileInfo[]> {
  const kinds = await runSlow<[names: string[], sizes: number[]][]>(session, LIST);
  return kinds
    .flatMap(([names, sizes], chunked) =>
      names.map((name, index): FileInfo => ({
        name: fromUtf8(name),
        size: sizes[index] as number,
        kind: chunked ? "storageFile" : "file",
      })),
    )
    .filter(({ name }) => name !== STAGING)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
