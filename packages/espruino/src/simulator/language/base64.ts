const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Decodes as the firmware does, which never complains: a character that is no digit counts as zero. */
export function decodeBase64(text: string): string {
  let bytes = "";
  for (let at = 0; at < text.length; at += 4) {
    const group = text.slice(at, at + 4).replace(/=+$/, "");
    let bits = 0;
    for (let place = 0; place < 4; place++) bits = (bits << 6) | Math.max(DIGITS.indexOf(group[place] ?? "="), 0);
    bytes += String.fromCharCode(bits >> 16, (bits >> 8) & 0xff, bits & 0xff).slice(0, Math.max(group.length - 1, 0));
  }
  return bytes;
}
