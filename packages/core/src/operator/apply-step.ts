import { asyncCursor } from "./async-cursor.js";
import { asyncDriver } from "./async-driver.js";
import { isAsyncSource } from "./kinds.js";
import { Stage } from "./stage.js";
import type { StepFactory } from "./step.js";
import { feeds } from "./stream.js";
import { syncDriver } from "./sync-driver.js";
import { SyncFeed } from "./sync-feed.js";
import type { AsyncSource, AsyncStream, Source, Stream, SyncSource } from "./types.js";

type AnyStepFactory = StepFactory<unknown, unknown>;

/**
 * Runs a step over a source, fused with the steps before it. The result is sync or async as the source is.
 * @example
 * applyStep([1, 2], () => ({ item: (n: number) => n * 2 })); // 2, 4
 */
export function applyStep<In, Out, Answer = unknown>(
  source: AsyncSource<In>,
  makeStep: StepFactory<In, Out, Answer>,
): AsyncStream<Out>;
export function applyStep<In, Out, Answer = unknown>(
  source: SyncSource<In>,
  makeStep: StepFactory<In, Out, Answer>,
): Stream<Out>;
export function applyStep<In, Out, Answer = unknown>(
  source: Source<In>,
  makeStep: StepFactory<In, Out, Answer>,
): Stream<Out> | AsyncStream<Out>;
export function applyStep(source: Source, makeStep: AnyStepFactory): unknown {
  if (isAsyncSource(source)) return applyAsyncStep(source, makeStep);
  return syncDriver(new Stage(feeds.get(source) ?? new SyncFeed(source), makeStep));
}

/**
 * Like `applyStep`, but the result is async also for a sync source.
 * @example
 * applyAsyncStep([1, 2], () => ({ call: async (n: number) => n * 2 })); // 2, 4
 */
export function applyAsyncStep<In, Out, Answer = unknown>(
  source: Source<In>,
  makeStep: StepFactory<In, Out, Answer>,
): AsyncStream<Out> {
  const feed = feeds.get(source);
  return asyncDriver(new Stage(feed?._bell ? feed : asyncCursor(source, {}), makeStep as AnyStepFactory));
}
