export { arraySegmentBy } from "./array-segment-by.js";
export { cast, type TypeNames } from "./cast.js";
export { ifNotUndef } from "./if-not-undef.js";
export { isEmpty } from "./is-empty.js";
export { onlyOne } from "./only-one.js";
export { unwrap } from "./unwrap.js";
