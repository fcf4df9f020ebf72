import { badArgument } from "@ir/core/operator";
import { toUtf8 } from "../values/bytes.js";

/** A plain file is written whole; a StorageFile is a chain of chunks that can be appended to. */
export type FileKind = "file" | "storageFile";

/** Where a long write gathers before it replaces its file. */
export const STAGING = ".ir-upload";

/** A file that a call is about. */
export interface Target {
  caller: string;
  kind: FileKind;
  name: string;
  /** The name's UTF-8. */
  binary: string;
}

/** Refuses the names that the firmware would silently turn into other names. */
export function targetOf(caller: string, kind: FileKind, name: string): Target {
  const binary = toUtf8(caller, "name", name);
  const refuse = (expected: string): never => {
    throw badArgument(caller, "name", expected, name, "string");
  };
  // A StorageFile's chunks have one more byte, their number.
  const longest = kind === "file" ? 28 : 27;
  if (binary.length < 1 || binary.length > longest) refuse(`1 to ${longest} bytes of UTF-8`);
  if (binary.includes("\0") || binary.endsWith("\x01")) refuse("free of 0x00 and a last 0x01");
  if (binary[1] === ":") refuse('without a drive such as "C:"');
  if (binary === STAGING) refuse("not reserved");
  return { caller, kind, name, binary };
}
