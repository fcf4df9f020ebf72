import { END, isItem, PENDING, produce, produceSync } from "@ir/core/operator";
import type { AsyncStream, Input, Polled, Source, Stream } from "@ir/core/operator";

/** An event, with its text if it is a text event. */
export interface Entry<Text = string> {
  event: unknown;
  text?: Text;
}

export type RunOperator = (text: Source<string>) => Source;

/** Passes each run of entries that have text through its own call of `operator`, and the other entries past it. */
export function applyToRuns(
  entries: Source<Entry>,
  operator: RunOperator,
  isAsync: boolean,
): Stream<Entry<unknown>> | AsyncStream<Entry<unknown>> {
  const make = isAsync ? produce : produceSync;
  return make<Entry<unknown>>((context) => {
    /** The entry that has arrived and is not yet used. */
    let next: Polled<Entry> = PENDING;
    let latestEvent: unknown;
    let output: Input<unknown> | undefined;
    let wakeRun: (() => void) | undefined;
    /** The operator has ended, so the rest of its run is dropped. */
    let runIsOver = false;

    // An operator that reads ahead gets its text also while the consumer is busy.
    const input = context.read(entries, (entry) => {
      next = entry;
      wakeRun?.();
    });

    function peek(): Polled<Entry> {
      return next === PENDING ? (next = input.pull()) : next;
    }

    function pollRun(): Polled<string> {
      const entry = peek();
      if (!isItem(entry)) return entry;
      if (entry.text === undefined) return END;
      next = PENDING;
      latestEvent = entry.event;
      return entry.text;
    }

    function startRun({ event }: Entry): void {
      latestEvent = event;
      const text = make<string>(({ wake }) => {
        wakeRun = wake;
        // An operator may keep its source after its own end; that must not take a later run's text.
        return () => (wakeRun === wake ? pollRun() : END);
      });
      output = context.read(operator(text));
    }

    return () => {
      for (;;) {
        if (output) {
          if (input.ended) wakeRun?.();
          const text = output.pull();
          if (text === PENDING) return text;
          if (text !== END) return { event: latestEvent, text };
          void context.release(output);
          output = wakeRun = undefined;
          runIsOver = true;
        }
        const entry = peek();
        if (!isItem(entry)) return entry;
        if (entry.text !== undefined && !runIsOver) {
          startRun(entry);
          continue;
        }
        next = PENDING;
        if (entry.text !== undefined) continue;
        runIsOver = false;
        return entry;
      }
    };
  });
}
