import { applyAsyncStep, badArgument, checkSignal, checkType, queuePolicy } from "../operator/index.js";
import type { AsyncStream, QueueOptions } from "../operator/index.js";
import { openChannel } from "./channel.js";

/** The options of `fromEvent`. Events cannot wait, so `overflow` cannot be `"wait"`. */
export interface FromEventOptions extends QueueOptions {
  overflow?: "error" | "dropOldest" | "dropNewest";
  /** Stops listening; the stream gives the events so far and then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The part of Node's `EventEmitter` that `fromEvent` uses. */
export interface Emitter {
  on(name: never, listener: (value: unknown) => void): unknown;
  removeListener(name: never, listener: (value: unknown) => void): unknown;
}

/** The type of a target's event, read from its `on…` handler property where it has one. */
export type EventOf<Target, Name extends string> = Name extends unknown
  ? `on${Name}` extends infer Handler extends keyof Target
    ? NonNullable<Target[Handler]> extends (this: never, event: infer E) => unknown
      ? Exclude<E, string> // `onerror` can be given a message, but a listener cannot.
      : Event
    : Event
  : never;

/**
 * Gives the events of an `EventTarget`, or the first argument of an `EventEmitter`'s, kept from this call on.
 * An emitter's `"error"` event fails the stream. Leaving the stream removes its listeners.
 * @example
 * for await (const click of fromEvent(button, "click")) console.log(click.clientX);
 */
export function fromEvent<Target extends EventTarget, Name extends string>(
  target: Target,
  name: Name,
  options?: FromEventOptions,
): AsyncStream<EventOf<Target, Name>>;
export function fromEvent<T = unknown>(
  target: EventTarget | Emitter,
  name: string | symbol,
  options?: FromEventOptions,
): AsyncStream<T>;
export function fromEvent(target: EventTarget | Emitter, name: string | symbol, options?: FromEventOptions): unknown {
  const isEventTarget = typeof (target as EventTarget | undefined)?.addEventListener === "function";
  if (!isEventTarget && typeof (target as Emitter | undefined)?.on !== "function") {
    throw badArgument("fromEvent", "target", "an EventTarget or an EventEmitter", target);
  }
  if (typeof name !== "symbol" || isEventTarget) checkType("fromEvent", "name", name, "string");
  const policy = queuePolicy("fromEvent", options, false);
  const signal = options?.signal;
  if (signal !== undefined) checkSignal("fromEvent", signal);

  const removers: (() => void)[] = [];
  const events = openChannel(policy, () => removers.forEach((remove) => remove()));
  const onEvent = (event: unknown): void => void events.send(event);
  const onAbort = (): void => events.fail(signal?.reason);
  if (signal?.aborted) onAbort();
  else {
    if (isEventTarget) removers.push(listen(target as EventTarget, name as string, onEvent));
    else {
      removers.push(subscribe(target as Emitter, name, onEvent));
      if (name !== "error") removers.push(subscribe(target as Emitter, "error", events.fail));
    }
    if (signal) removers.push(listen(signal, "abort", onAbort));
  }
  // The empty step keeps the channel's `send` from the caller.
  return applyAsyncStep(events, () => ({}));
}

function listen(target: EventTarget, name: string, listener: (event: unknown) => void): () => void {
  target.addEventListener(name, listener);
  return () => target.removeEventListener(name, listener);
}

function subscribe(emitter: Emitter, name: string | symbol, listener: (value: unknown) => void): () => void {
  emitter.on(name as never, listener);
  return () => emitter.removeListener(name as never, listener);
}
