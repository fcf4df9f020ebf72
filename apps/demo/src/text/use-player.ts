import { useEffect, useState } from "preact/hooks";

const STEP_MS = 180;

interface Player {
  position: number;
  playing: boolean;
  /** `Infinity` is the end, wherever that moves to. */
  seek: (position: number, playing?: boolean) => void;
}

/** A position from 0 to `last` that moves on by itself while it plays. */
export function usePlayer(last: number): Player {
  const [state, setState] = useState({ position: 0, playing: true });
  const playing = state.playing && state.position < last;
  useEffect(() => {
    if (!playing) return undefined;
    const step = (): void => setState((old) => (old.playing ? { ...old, position: old.position + 1 } : old));
    const timer = setInterval(step, STEP_MS);
    return () => clearInterval(timer);
  }, [playing]);
  return {
    position: Math.min(state.position, last),
    playing,
    seek: (position, play = false) => setState({ position, playing: play }),
  };
}
