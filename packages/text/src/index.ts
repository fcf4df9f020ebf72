export { decode } from "./bytes/decode.js";
export { encode } from "./bytes/encode.js";
export type { DecodeOptions, HoldOptions, TextChunk, TextOperator, TextSource } from "./chunks/index.js";
export { lines } from "./segments/lines.js";
