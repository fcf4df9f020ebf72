/** Inside the model, bytes are a string with one character for each. */
export function toByteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function encodeUtf8(text: string): string {
  return toByteString(new TextEncoder().encode(text));
}

/** Decodes each well-formed UTF-8 sequence, and leaves any other byte as the character of that number. */
export function decodeUtf8(bytes: string): string {
  return bytes.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g, (sequence) =>
    new TextDecoder("utf-8", { ignoreBOM: true }).decode(fromByteString(sequence)),
  );
}
