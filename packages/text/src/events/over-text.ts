import {
  applyStep,
  badArgument,
  checkOptions,
  checkSource,
  checkType,
  isAsyncSource,
  operate,
} from "@ir/core/operator";
import type { AsyncOperator, AsyncSource, AsyncStream, ItemOf, Operator } from "@ir/core/operator";
import type { Source, Stream, SyncSource } from "@ir/core/operator";
import { applyToRuns, type Entry, type RunOperator } from "./runs.js";

/** How to get at the text inside events. */
export interface TextAccess<Event, Out = string> {
  /** Gives an event's text, or `undefined` or `null` when it is not a text event. */
  read: (event: Event) => string | null | undefined | PromiseLike<string | null | undefined>;
  /** Makes an event from an output of the operator and the latest text event. */
  write: (text: Out, event: Event) => Event | PromiseLike<Event>;
}

// In `overText`, the `NoInfer` half lets `write` return a literal member of a union of events.

/** An operator that keeps its source's kind, sync or async. */
type SameKind<Out> = ((text: Stream<string>) => Stream<Out>) & ((text: AsyncStream<string>) => AsyncStream<Out>);

/**
 * Applies a text operator to the text inside events, and keeps the other events in their places.
 *
 * The operator starts afresh for each run of consecutive text events, so that all it holds leaves before the event that
 * ends the run. When it stops early, the rest of that run is dropped. The result is async if the source or operator is.
 * @example
 * overText(
 *   [{ text: " a" }, { text: "b " }, { tool: "search" }],
 *   { read: (event) => event.text, write: (text) => ({ text }) },
 *   trim(),
 * ); // { text: "a" }, { text: "b" }, { tool: "search" }
 */
export function overText<S extends AsyncSource, Out = string>(
  source: S,
  access: TextAccess<ItemOf<S>, Out> & NoInfer<Pick<TextAccess<ItemOf<S>, Out>, "write">>,
  operator: (text: AsyncStream<string>) => Source<Out>,
): AsyncStream<ItemOf<S>>;
export function overText<S extends SyncSource, Out = string>(
  source: S,
  access: TextAccess<ItemOf<S>, Out> & NoInfer<Pick<TextAccess<ItemOf<S>, Out>, "write">>,
  operator: (text: Stream<string>) => SyncSource<Out>,
): Stream<ItemOf<S>>;
export function overText<S extends Source, Out = string>(
  source: S,
  access: TextAccess<ItemOf<S>, Out> & NoInfer<Pick<TextAccess<ItemOf<S>, Out>, "write">>,
  operator: ((text: Stream<string>) => AsyncSource<Out>) | ((text: AsyncStream<string>) => AsyncSource<Out>),
): AsyncStream<ItemOf<S>>;
export function overText<Event, Out = string>(
  access: TextAccess<Event, NoInfer<Out>>,
  operator: SameKind<Out>,
): Operator<Event, Event>;
export function overText<Event, Out = string>(
  access: TextAccess<Event, Out>,
  operator: (text: AsyncStream<string>) => Source<Out>,
): AsyncOperator<Event, Event>;
export function overText(...args: unknown[]): unknown {
  return operate("overText", args, (access: TextAccess<unknown, unknown>, operator: RunOperator) => {
    checkType("overText", "read", checkOptions("overText", access).read, "function");
    checkType("overText", "write", access.write, "function");
    checkType("overText", "operator", operator, "function");
    const apply: RunOperator = (text) => {
      const output = operator(text);
      checkSource("overText", "the operator's result", output);
      return output;
    };
    return (source) => {
      const entries = applyStep<unknown, Entry>(source, () => ({ call: (event) => access.read(event), item: toEntry }));
      const outputs = applyToRuns(entries, apply, isAsyncSource(source) || makesAsync(apply));
      return applyStep(outputs, (flow) => ({
        item: (output) =>
          "text" in output ? flow.resolve(access.write(output.text, output.event), (event) => event) : output.event,
      }));
    };
  });
}

function toEntry(event: unknown, text: unknown): Entry {
  if (text === undefined || text === null) return { event };
  if (typeof text !== "string") throw badArgument("overText", "the result of read", "a string or undefined", text);
  return { event, text };
}

/** Only a call shows whether an operator waits. Operators are lazy, so this one is never read. */
function makesAsync(operator: RunOperator): boolean {
  return isAsyncSource(operator(applyStep([], () => ({}))));
}
