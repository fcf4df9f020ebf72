export { applyAsyncStep, applyStep } from "./apply-step.js";
export {
  badArgument,
  checkChoice,
  checkCount,
  checkDuration,
  checkOptions,
  checkSignal,
  checkSource,
  checkType,
  describeValue,
} from "./checks.js";
export { IrError } from "./errors.js";
export { Fifo } from "./fifo.js";
export { fold } from "./fold.js";
export { isAsyncSource, isSource, isThenable } from "./kinds.js";
export { END, isItem, PENDING, SKIP, type Emit, type Polled } from "./markers.js";
export { operate } from "./operate.js";
export type { Context, Input, Producer } from "./context.js";
export { produce, produceSync } from "./produce.js";
export { Queue, queuePolicy, type Overflow, type QueueOptions, type QueuePolicy } from "./queue.js";
export type { Flow, Step, StepFactory } from "./step.js";
export { createTimer, Timer } from "./timer.js";
export type * from "./types.js";
