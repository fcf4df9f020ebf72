// The console carries bytes. Inside this package they travel as "binary strings": one character to a byte.
import { badArgument } from "@ir/core/operator";

export function toBinary(bytes: Uint8Array): string {
  let binary = "";
  // In slices, since a call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return binary;
}

export function fromBinary(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The UTF-8 of `text`. Half a surrogate pair has none, and is refused instead of being replaced. */
export function toUtf8(caller: string, name: string, text: unknown): string {
  if (typeof text !== "string") throw badArgument(caller, name, "a string", text);
  if (/\p{Surrogate}/u.test(text)) throw badArgument(caller, name, "text without a lone surrogate", text, "string");
  return toBinary(new TextEncoder().encode(text));
}

/** Reads a device's string as UTF-8. One that is not UTF-8 is Latin-1 or Unicode already, and stays as it is. */
export function fromUtf8(binary: string): string {
  if (!/[\x80-\xff]/.test(binary) || /[\u0100-\uffff]/.test(binary)) return binary;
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
  if (data instanceof ArrayBuffer) return toBinary(new Uint8Array(data));
  throw badArgument(caller, name, "a string or bytes", data);
}
