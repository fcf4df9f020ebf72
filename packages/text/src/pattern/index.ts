export { hasBegunTest } from "./has-begun.js";
export { isRegExp, prepareSearch, type Search } from "./prepare-search.js";
export type { Pattern, Scanner } from "./scanner.js";
