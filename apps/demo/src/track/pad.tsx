import type { Point } from "@ir/track";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Sample, Stroke } from "./stroke.js";

interface Props {
  strokes: Stroke[];
  filtered: Point[][];
  /** Gives a stroke for each finger of the gesture, and whether one is still down. */
  onDraw: (strokes: Stroke[], drawing: boolean) => void;
}

const MAX_SAMPLES = 4000;

export function Pad({ strokes, filtered, onDraw }: Props): VNode {
  const svg = useRef<SVGSVGElement>(null);
  const gesture = useRef({ start: 0, strokes: [] as Stroke[], fingers: new Map<number, Stroke>() }).current;

  const sampleOf = ({ clientX, clientY, timeStamp }: PointerEvent): Sample => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    return [Math.round(x), Math.round(y), Math.round(timeStamp - gesture.start)];
  };
  const report = (): void => onDraw([...gesture.strokes], gesture.fingers.size > 0);
  const down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    if (gesture.fingers.size === 0) Object.assign(gesture, { start: event.timeStamp, strokes: [] });
    const stroke = [sampleOf(event)];
    gesture.strokes.push(stroke);
    gesture.fingers.set(event.pointerId, stroke);
    svg.current?.setPointerCapture(event.pointerId);
    report();
  };
  const move = (event: PointerEvent): void => {
    const stroke = gesture.fingers.get(event.pointerId);
    if (!stroke) return;
    const moves = event.getCoalescedEvents?.() ?? [];
    stroke.push(...(moves.length > 0 ? moves : [event]).map(sampleOf));
    stroke.splice(0, stroke.length - MAX_SAMPLES);
    report();
  };
  const up = (event: PointerEvent): void => {
    if (gesture.fingers.delete(event.pointerId)) report();
  };

  return (
    <svg
      ref={svg}
      class="drawing"
      viewBox="0 0 800 360"
      role="img"
      aria-label="Drawing area, with the raw and the filtered path"
      onPointerDown={down}
      onPointerMove={move}
      onPointerUp={up}
      onPointerCancel={up}
    >
      {strokes.map((stroke, index) => (
        <polyline key={index} class="raw" points={stroke.map(([x, y]) => `${x},${y}`).join(" ")} />
      ))}
      {filtered.map((path, index) => (
        <g key={index}>
          <polyline class="filtered" points={path.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")} />
          <circle r="6" cx={path.at(-1)?.x} cy={path.at(-1)?.y} />
        </g>
      ))}
    </svg>
  );
}
