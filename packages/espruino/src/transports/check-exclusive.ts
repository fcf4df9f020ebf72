/** Throws a `TypeError` with the code `"CONFLICTING_OPTIONS"` when more than one of the named options is set. */
export function checkExclusive<Options>(caller: string, options: Options, names: (keyof Options & string)[]): void {
  const given = names.filter((name) => options[name] !== undefined && options[name] !== false);
  if (given.length < 2) return;
  const error = new TypeError(`${caller}: ${given.join(" and ")} contradict each other. Give only one of them.`);
  throw Object.assign(error, { code: "CONFLICTING_OPTIONS" });
}
