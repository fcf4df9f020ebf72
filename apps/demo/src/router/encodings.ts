export const ENCODINGS = {
  "utf-8": "UTF-8, or as its byte-order mark says",
  "utf-16le": "UTF-16 little-endian",
  "utf-16be": "UTF-16 big-endian",
  "windows-1252": "Western (Windows-1252, Latin-1)",
  "windows-1250": "Central European (Windows-1250)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC-JP)",
  gb18030: "Simplified Chinese (GB 18030)",
  big5: "Traditional Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
};
export type Encoding = keyof typeof ENCODINGS;

/** UTF-16 without a byte-order mark can be valid UTF-8. In a log, every second byte of it is mostly zero. */
export async function guessEncoding(file: Blob): Promise<Encoding> {
  const head = new Uint8Array(await file.slice(0, 1024).arrayBuffer());
  const mostlyZero = (parity: number): boolean =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length > head.length / 4;
  if (mostlyZero(0) === mostlyZero(1)) return "utf-8";
  return mostlyZero(1) ? "utf-16le" : "utf-16be";
}
