import { badArgument } from "@ir/core/operator";
import type { Session } from "../device/session.js";
import { fromBinary, fromUtf8 } from "../values/bytes.js";
import { parseRelaxed } from "../values/parse-relaxed.js";
import { freeBytes } from "./device-code.js";
import { Files } from "./files.js";
import { list, type FileInfo } from "./list.js";
import { targetOf, type Target } from "./names.js";
import type { TransferOptions, WriteOptions } from "./options.js";
import { runSlow } from "./run.js";
import { storageFile, type StorageFile } from "./storage-file.js";

/** The files in a device's flash. Its calls run one at a time, in the order that they were made. */
export interface DeviceStorage {
  /**
   * Lists the files of both kinds, sorted by name.
   * @example
   * await device.storage.list(); // [{ name: "myapp.json", size: 12, kind: "file" }]
   */
  list(): Promise<FileInfo[]>;
  /**
   * Gives a file's bytes, or `undefined` if it is missing.
   * @example
   * await device.storage.read("icon.img");
   */
  read(name: string, options?: TransferOptions): Promise<Uint8Array | undefined>;
  /**
   * Gives a file's text, read as UTF-8 or else as Latin-1, or `undefined` if it is missing.
   * @example
   * await device.storage.readText("myapp.app.js");
   */
  readText(name: string, options?: TransferOptions): Promise<string | undefined>;
  /**
   * Parses a file as JSON, also of the relaxed kind that the device's `writeJSON` stores; `undefined` if it is missing.
   * `T` is your word for the value, and is not checked.
   * @example
   * const settings = (await device.storage.readJSON("myapp.json")) ?? { volume: 5 };
   */
  readJSON<T = unknown>(name: string, options?: TransferOptions): Promise<T | undefined>;
  /**
   * Stores bytes, or text as UTF-8. If it fails, is aborted or is cut off, the file has its old content or the new.
   * @example
   * await device.storage.write("hello.txt", "Hello");
   */
  write(name: string, data: string | Uint8Array, options?: WriteOptions): Promise<void>;
  /**
   * Stores what `JSON.stringify` makes of a value, as safely as `write`; the device's `readJSON` reads it.
   * @example
   * await device.storage.writeJSON("myapp.json", [{ label: "日本語" }]);
   */
  writeJSON(name: string, value: unknown, options?: WriteOptions): Promise<void>;
  /**
   * Removes a file, if it is there.
   * @example
   * await device.storage.erase("hello.txt");
   */
  erase(name: string): Promise<void>;
  /**
   * Gives the free bytes, with those that erased files give back (from firmware 2v13).
   * @example
   * await device.storage.free();
   */
  free(): Promise<number>;
  /**
   * Names a StorageFile, the kind that can be appended to; it sends nothing yet.
   * @example
   * await device.storage.file("log.csv").append("1200,17\n");
   */
  file(name: string): StorageFile;
}

function toJson(value: unknown): string {
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch (error) {
    // A cycle or a bigint is refused below.
    if (!(error instanceof TypeError)) throw error;
  }
  // The device's readJSON would throw on half a surrogate pair.
  if (json && !/\\ud[89a-f]/.test(json.replaceAll("\\\\", ""))) {
    // It also reads bare digits as a 64-bit integer, which wraps.
    return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.]+/g, (token) => (+token >= 2 ** 63 ? `${token}.0` : token));
  }
  throw badArgument("storage.writeJSON", "value", "a JSON value without a lone surrogate", value);
}

export function createStorage(session: Session): DeviceStorage {
  const files = new Files(session);
  const target = (method: string, name: string): Target => targetOf(`storage.${method}`, "file", name);
  return {
    list: () => files.turns.take(() => list(session)),
    read: (name, options) => files.read(target("read", name), options, fromBinary),
    readText: (name, options) => files.read(target("readText", name), options, fromUtf8),
    readJSON: <T>(name: string, options?: TransferOptions) =>
      files.read(
        target("readJSON", name),
        options,
        (binary) => parseRelaxed(fromUtf8(binary), true, `storage.readJSON: ${JSON.stringify(name)}`) as T,
      ),
    write: (name, data, options) => files.write(target("write", name), data, options),
    writeJSON: (name, value, options) => files.write(target("writeJSON", name), toJson(value), options),
    erase: (name) => files.erase(target("erase", name)),
    free: () => files.turns.take(() => runSlow(session, freeBytes())),
    file: (name) => storageFile(files, name),
  };
}
