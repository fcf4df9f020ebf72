/** What closing gives: a promise when there is clean-up to wait for. */
export type Closing = Promise<unknown> | undefined;

/** Where a stage gets items from other than the stage before it: a source, a producer, or a wait. */
export interface Feed {
  /** Gives an item or a marker, or throws. `sent` is the argument of `next()`. */
  pull(sent?: unknown): unknown;
  /** The return value, once `pull` has given `END`. */
  readonly returned?: unknown;
  close?(): Closing;
}

/** Tells the streams that wait on an async chain to poll it again. */
export class Bell {
  #listener: (() => void) | undefined;

  /** Calls `listener` at the next ring only. */
  once(listener: () => void): void {
    const earlier = this.#listener;
    this.#listener = earlier
      ? () => {
          earlier();
          listener();
        }
      : listener;
  }

  readonly ring = (): void => {
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.();
  };
}
