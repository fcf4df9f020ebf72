export { applyTextStep, type TextStep } from "./apply-text-step.js";
export type { DecodeOptions, TextChunk, TextOperator, TextSource } from "./types.js";
