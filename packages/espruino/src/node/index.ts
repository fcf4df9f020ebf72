export { nodeStreams, type NodeStreamsOptions } from "./node-streams.js";
