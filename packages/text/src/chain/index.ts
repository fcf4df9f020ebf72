export type { ItemChain } from "./item-chain.js";
export { nz, type Chain } from "./nz.js";
export type { TextChain } from "./text-chain.js";
