export * from "./matching/index.js";
export * from "./transports/index.js";
