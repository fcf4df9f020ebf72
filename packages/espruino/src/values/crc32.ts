/** The CRC-32 that `E.CRC32` gives, of a binary string; `previous` continues the one of the bytes before it. */
export function crc32(binary: string, previous = 0): number {
  let crc = ~previous;
  for (let at = 0; at < binary.length; at++) {
    crc ^= binary.charCodeAt(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc >>> 0;
}
