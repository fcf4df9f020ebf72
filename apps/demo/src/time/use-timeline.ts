import { channel, forEach, withSignal, type Channel } from "@ir/core";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { bursts } from "./bursts.js";
import { LANES } from "./lanes.js";
import type { Settings } from "./settings.js";

export interface Mark {
  id: number;
  at: number;
  text: string;
}

interface Timeline {
  now: number;
  /** By lane, with the `"input"`. */
  marks: Map<string, Mark[]>;
  send: (item: string) => void;
}

const KEEP_MS = 10_000;

/** Runs every lane on one input until `paused`. New settings start the lanes afresh, and keep their marks. */
export function useTimeline(settings: Settings, preset: boolean, paused: boolean): Timeline {
  const [now, setNow] = useState(() => performance.now());
  const { marks, inputs, note, send } = useMemo(() => {
    const marks = new Map<string, Mark[]>();
    const inputs = new Set<Channel<string>>();
    let id = 0;
    const note = (lane: string, text: string): void => {
      const at = performance.now();
      marks.set(lane, [...(marks.get(lane) ?? []).filter((mark) => at - mark.at < KEEP_MS), { id: id++, at, text }]);
    };
    const send = (item: string): void => {
      note("input", item);
      for (const input of inputs) void input.send(item);
    };
    return { marks, inputs, note, send };
  }, []);

  useLayoutEffect(() => {
    if (paused) return undefined;
    const stop = new AbortController();
    for (const { name, apply } of LANES) {
      // A lane that is slower than its input for hours would otherwise queue without end.
      const input = channel<string>({ limit: 1000, overflow: "dropOldest" });
      inputs.add(input);
      consume(apply(input, settings), stop.signal, (output) => note(name, String(output)));
    }
    let frame = requestAnimationFrame(function advance() {
      setNow(performance.now());
      frame = requestAnimationFrame(advance);
    });
    return () => {
      stop.abort();
      inputs.clear();
      cancelAnimationFrame(frame);
    };
  }, [settings, paused]);

  useLayoutEffect(() => {
    if (paused || !preset) return undefined;
    const stop = new AbortController();
    consume(bursts(stop.signal), stop.signal, send);
    return () => stop.abort();
  }, [preset, paused]);

  return { now, marks, send };
}

function consume<T>(source: AsyncIterable<T>, signal: AbortSignal, each: (item: T) => void): void {
  forEach(withSignal(source, signal), each).catch((error: unknown) => {
    if (!signal.aborted) reportError(error);
  });
}
