export { ndjson, type NdjsonOptions } from "./ndjson.js";
export { partialJson, type PartialJsonOptions } from "./partial-json.js";
