import { AsyncDriver } from "./async-driver.js";
import { AsyncCursor } from "./async-cursor.js";
import { SyncCursor } from "./sync-cursor.js";
import { isAsyncSource } from "./kinds.js";
import { Bell } from "./link.js";
import { Stage } from "./stage.js";
import type { StepFactory } from "./step.js";
import { SyncDriver } from "./sync-driver.js";
import type { AsyncStream, Source, Stream } from "./types.js";

type AnyStepFactory = StepFactory<unknown, unknown>;

/**
 * Runs a step over a source, fused with the steps before it. The result is sync or async as the source is.
 * @example
 * applyStep([1, 2], () => ({ item: (n: number) => n * 2 })); // 2, 4
 */
export function applyStep<In, Out, Answer = unknown>(
  source: Source<In>,
  makeStep: StepFactory<In, Out, Answer>,
): Stream<Out> | AsyncStream<Out> {
  if (isAsyncSource(source)) return applyAsyncStep(source, makeStep);
  const before = SyncDriver.stageOf(source) ?? new Stage(undefined, new SyncCursor(source));
  return new SyncDriver(new Stage(undefined, undefined, before, makeStep as AnyStepFactory)) as unknown as Stream<Out>;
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
  const fused = AsyncDriver.stageOf(source);
  const bell = fused?.bell ?? new Bell();
  const before = fused ?? new Stage(bell, new AsyncCursor(source, bell.ring));
  const stage = new Stage(bell, undefined, before, makeStep as AnyStepFactory);
  return new AsyncDriver(stage) as unknown as AsyncStream<Out>;
}
