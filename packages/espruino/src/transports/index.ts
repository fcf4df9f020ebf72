export type { Connection, OpenOptions, Transport } from "./transport.js";
export type { FlowOptions } from "./flow-options.js";
