// The console carries bytes. Inside this package they travel as "binary strings": one character to a byte.
import { badArgument, checkType } from "@ir/core/operator";

export function toBinary(bytes: Uint8Array): string {
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return binary;
}

export function fromBinary(binary: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

/** The UTF-8 of `text`. Half a surrogate pair has none, and is refused instead of being replaced. */
export function toUtf8(caller: string, name: string, text: string): string {
  checkType(caller, name, text, "string");
  if (/\p{Surrogate}/u.test(text)) throw badArgument(caller, name, "text without a lone surrogate", text, "string");
  return toBinary(new TextEncoder().encode(text));
}

/** Reads a device's string as UTF-8. One that is not UTF-8 is Latin-1 or Unicode already, and stays as it is. */
export function fromUtf8(binary: string): string {
  if (/[\u0100-\uffff]/.test(binary)) return binary;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(fromBinary(binary));
  } catch {
    return binary;
  }
}

/** A copy of the user's text or bytes. */
export function dataToBinary(caller: string, name: string, data: unknown): string {
  if (typeof data === "string") return toUtf8(caller, name, data);
  if (ArrayBuffer.isView(data)) return toBinary(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  throw badArgument(caller, name, "a string or a Uint8Array", data);
}
