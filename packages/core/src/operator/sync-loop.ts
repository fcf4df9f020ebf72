import { rethrow } from "./kinds.js";
import { SKIP } from "./markers.js";
import type { Stage } from "./stage.js";
import type { SyncFeed } from "./sync-feed.js";

/**
 * A short cut for `last.pull()` while a sync chain takes its items straight from its source. With no promise to hide
 * behind, every branch shows here: this is a third faster. It gives `SKIP` for whatever it leaves to `pull`.
 */
export function runSync(last: Stage, first: Stage, source: SyncFeed): unknown {
  let stage = first;
  try {
    reading: while (last._start === first) {
      stage = first;
      let item;
      const array = source._array;
      if (array !== undefined) {
        if (source._index >= array.length) break;
        item = array[source._index++];
      } else {
        if (source._iterator === undefined) break;
        const result = source._iterator.next();
        if (result.done !== false && result.done) {
          source._end(result.value);
          break;
        }
        item = result.value;
      }
      do {
        stage = stage._after as Stage;
        const call = stage._call;
        const answer: unknown = call === undefined ? item : call(item, stage._index++);
        if (stage._filters === true) {
          if (answer === true) continue;
          if (answer === false) continue reading;
        }
        const emit = stage._item;
        if (emit === undefined) item = answer;
        else {
          item = emit(item, answer);
          if (typeof item === "symbol" && item === SKIP) continue reading;
        }
      } while (stage !== last);
      return item;
    }
  } catch (error) {
    if (stage === first) source._end();
    stage._finish(rethrow, error);
  }
  return SKIP;
}
