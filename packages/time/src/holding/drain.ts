import type { Queue } from "@ir/core/operator";

/** Empties a queue into an array. */
export function drain<T>(queue: Queue<T>): T[] {
  const items = [];
  while (queue.size > 0) items.push(queue.shift());
  return items;
}
