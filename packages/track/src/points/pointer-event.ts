import { badArgument } from "@ir/core/operator";
import { checkFinite } from "../support/checks.js";
import type { PointSample } from "./point.js";

/** What a tracker reads of a `PointerEvent` or a `MouseEvent`. */
export interface PointerEventLike {
  /** The position in the viewport, from the left. */
  readonly clientX: number;
  /** The position in the viewport, from the top. */
  readonly clientY: number;
  /** When it happened, in milliseconds. */
  readonly timeStamp?: number;
  /** Gives the moves that the browser merged into this event. */
  getCoalescedEvents?(): readonly PointerEventLike[];
}

/** Every position that an event stands for. Only moves have coalesced events, and only in a secure context. */
export function pointsOf(caller: string, event: PointerEventLike): PointSample[] {
  if (typeof event !== "object" || event === null) throw badArgument(caller, "event", "a pointer event", event);
  const coalesced = event.getCoalescedEvents?.() ?? [];
  return (coalesced.length > 0 ? coalesced : [event]).map(({ clientX, clientY, timeStamp }) => {
    checkFinite(caller, "event.clientX", clientX);
    checkFinite(caller, "event.clientY", clientY);
    return { x: clientX, y: clientY, at: timeStamp };
  });
}
