import { applyStep, badArgument, checkOptions, isAsyncSource, operate } from "../operator/index.js";
import type { ItemCallback, Stream, SyncSource } from "../operator/index.js";
import { checkAction, guardResult, routerStep, type AnyRouterOptions, type RouterSyncOptions } from "./action.js";
import type { SyncMessage } from "./messages.js";

/**
 * The sync `router`: `undefined` emits nothing, an iterable its items, and anything else is one message.
 * @example
 * routerSync([1, 2, 3], (n) => (n === 2 ? undefined : [n, -n])); // 1, -1, 3, -3
 */
export function routerSync<T, R, Ended = never, Rescued = never>(
  source: SyncSource<T>,
  action: ItemCallback<T, R>,
  options?: RouterSyncOptions<T, Ended, Rescued>,
): Stream<SyncMessage<R | Ended | Rescued>>;
export function routerSync<T, R, Ended = never, Rescued = never>(
  action: ItemCallback<T, R>,
  options?: RouterSyncOptions<T, Ended, Rescued>,
): (source: SyncSource<T>) => Stream<SyncMessage<R | Ended | Rescued>>;
export function routerSync(...args: unknown[]): unknown {
  return operate("routerSync", args, (action: ItemCallback<unknown>, given?: AnyRouterOptions) => {
    const options = checkOptions("routerSync", given);
    const { end, onError } = options;
    checkAction("routerSync", action, options);
    const call: ItemCallback<unknown> = onError
      ? (item, index) => {
          const rescue = (error: unknown): unknown => onError(error, item);
          try {
            return guardResult(action(item, index), rescue, false, applyStep);
          } catch (error) {
            return rescue(error);
          }
        }
      : action;
    return (source) => {
      if (isAsyncSource(source)) throw badArgument("routerSync", "source", "sync (router takes async ones)", source);
      return applyStep(source, (flow) => routerStep(flow, call, end));
    };
  });
}
