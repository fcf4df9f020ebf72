export { RequestResponseMatch } from "./request-response-match.js";
export type { RequestResponseEvents, RequestResponseOptions } from "./types.js";
