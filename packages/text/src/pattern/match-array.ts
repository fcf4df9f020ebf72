import type { Program } from "./program.js";

/** Adds `groups` to a list by group number. Of the groups that share a name, at most one has taken part. */
export function withGroups<List extends unknown[]>(list: List, names?: Program["names"]): List {
  let groups: Record<string, unknown> | undefined;
  names?.forEach((name, group) => {
    if (name) (groups ??= Object.create(null) as Record<string, unknown>)[name] ??= list[group];
  });
  (list as { groups?: unknown }).groups = groups;
  return list;
}

/** Makes the groups' texts into what `exec` gives. */
export function matchArray(texts: (string | undefined)[], index: number, names?: Program["names"]): RegExpExecArray {
  const match = texts as RegExpExecArray;
  match.index = index;
  match.input = "";
  return withGroups(match, names);
}
