import type { Program } from "./program.js";

type Span = [number, number] | undefined;

/** The `groups` object for values by group number. Of the groups that share a name, at most one has taken part. */
function byName<T>(names: Program["names"], values: (T | undefined)[]): Record<string, T> | undefined {
  let groups: Record<string, T | undefined> | undefined;
  names.forEach((name, group) => {
    if (name) (groups ??= Object.create(null) as Record<string, T>)[name] ??= values[group];
  });
  return groups as Record<string, T> | undefined;
}

/** Makes the groups' texts into what `exec` gives, with `index` and `spans` moved by `offset`. */
export function matchArray(
  names: Program["names"],
  texts: (string | undefined)[],
  offset: number,
  index: number,
  spans: Span[] | undefined,
): RegExpExecArray {
  const match = texts as RegExpExecArray;
  match.index = offset + index;
  match.input = "";
  match.groups ??= byName(names, texts);
  if (spans) {
    const moved = spans.map((span): Span => span && [offset + span[0], offset + span[1]]);
    match.indices = Object.assign(moved, { groups: byName(names, moved) }) as RegExpIndicesArray;
  }
  return match;
}
