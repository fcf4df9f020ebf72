import type { Context, Input } from "@ir/core/operator";

/** Closes an input without waiting: a source that has let its reader down may hang or fail in its clean-up too. */
export function abandon(context: Context, input: Input<unknown>): void {
  context.release(input)?.catch(() => undefined);
}
