/** The CRC-32 of a byte string, bit by bit: the model shares no table with the client that it checks. */
export function crc32(bytes: string): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc ^= bytes.charCodeAt(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
