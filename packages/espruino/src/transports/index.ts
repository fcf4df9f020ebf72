export type { Connection, OpenOptions, Transport } from "./transport.js";
