export { applyTextStep, type TextStep } from "./apply-text-step.js";
export type { DecodeOptions, TextChunk, TextOperator, TextSource } from "./types.js";
export { holdLimitError, maxHoldOf, type HoldOptions } from "./hold.js";
