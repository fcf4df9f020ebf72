import { useEffect, useMemo, useState } from "preact/hooks";
import type { Moment } from "./inspect.js";
import { Inspector, type Outcome } from "./inspector.js";

/** The outcome of the latest moment that has been inspected. */
export function useInspection(moment: Moment | undefined): Outcome | undefined {
  const [outcome, setOutcome] = useState<Outcome>();
  const inspector = useMemo(() => new Inspector(setOutcome), []);
  useEffect(() => () => inspector.close(), [inspector]);
  useEffect(() => {
    const ranAway = outcome?.stopped && outcome.moment.recipe === moment?.recipe;
    if (moment && !ranAway) inspector.request(moment);
  }, [moment]);
  return moment && outcome;
}
