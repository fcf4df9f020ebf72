export { sse, type ServerSentEvent, type SseOptions } from "./sse.js";
