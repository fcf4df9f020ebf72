export { decode } from "./bytes/decode.js";
export { encode } from "./bytes/encode.js";
export type { DecodeOptions, TextChunk, TextOperator, TextSource } from "./chunks/index.js";
