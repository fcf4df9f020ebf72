import { ignore, isThenable } from "../operator/kinds.js";

/** A predicate's answer as a boolean. A promise gets here only from a sync source, where it would always be true. */
export function verdict(caller: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  if (!isThenable(answer)) return Boolean(answer);
  answer.then(undefined, ignore);
  throw new TypeError(`${caller}: the callback gave a promise, but the source is sync. Wrap it in fromIterable().`);
}
