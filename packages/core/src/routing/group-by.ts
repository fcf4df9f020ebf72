import { applyStep, checkType, describeValue, operate, queuePolicy } from "../operator/index.js";
import type {
  AsyncStream,
  ItemCallback,
  ItemOf,
  OneSource,
  QueueOptions,
  Source,
  Stream,
  StreamLike,
} from "../operator/index.js";
import { settled } from "../select/verdict.js";
import { checkCanWait, Hub, type Branch } from "./hub.js";

/** The items that share a key. */
export interface Group<Key, Items> {
  key: Key;
  items: Items;
}

/** The stream that `groupBy` gives for a source of type `S`. */
export type Groups<S, Key> = StreamLike<S, Group<Key, Stream<ItemOf<S>>>, Group<Awaited<Key>, AsyncStream<ItemOf<S>>>>;

/**
 * Gives `{ key, items }` when a key first appears; `items` streams all items with that key. Keys compare as in a `Map`,
 * and all are remembered. Groups may be read in any order or at the same time, with `limit` and `overflow` for each.
 * The source closes once this stream and every group that it gave are closed.
 * @example
 * groupBy([1, 2, 3], (n) => n % 2); // { key: 1, items: 1, 3 }, { key: 0, items: 2 }
 */
export function groupBy<S extends Source, Key>(
  source: S,
  key: ItemCallback<ItemOf<S>, Key>,
  options?: QueueOptions,
): Groups<S, Key>;
export function groupBy<T, Key>(
  key: ItemCallback<T, Key>,
  options?: QueueOptions,
): <S extends Source<T>>(...args: OneSource<S, T>) => Groups<S, Key>;
export function groupBy(...args: unknown[]): unknown {
  return operate("groupBy", args, (keyOf: ItemCallback<unknown>, options?: QueueOptions) => {
    checkType("groupBy", "key", keyOf, "function");
    const policy = queuePolicy("groupBy", options);
    return (source) => {
      checkCanWait(policy, source);
      const groups = new Map<unknown, Branch>();
      const keyed = applyStep(source, () => ({
        call: keyOf,
        item: (item, key) => ({ item, key: settled("groupBy", key) }),
      }));
      const hub = new Hub(keyed, ({ item, key }) => {
        let group = groups.get(key);
        if (!group) {
          if (!outer.open) return;
          group = hub.addBranch({ ...policy, caller: `groupBy, group ${describeValue(key)}` });
          groups.set(key, group);
          hub.deliver(outer, { key, items: group.stream });
        }
        hub.deliver(group, item);
      });
      // A group that was never handed out could not be closed by anyone else.
      const closeGroup = (group: unknown): void => void (group as Group<unknown, Branch["stream"]>).items.return();
      const outer = hub.addBranch(queuePolicy("groupBy", undefined), closeGroup);
      return outer.stream;
    };
  });
}
