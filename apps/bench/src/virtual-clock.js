const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/**
 * Replaces this process's timers and clock, and gives a function that runs them until a promise settles. A simulated
 * link then takes the same time on every machine, and minutes of it pass in moments.
 */
export function useVirtualClock() {
  const timers = new Map();
  let now = 0;
  let lastId = 0;
  performance.now = () => now;
  globalThis.clearTimeout = (id) => void timers.delete(id);
  globalThis.setTimeout = (callback, ms = 0) => {
    // Like a real timer, it counts whole milliseconds and takes at least one.
    timers.set(++lastId, { callback, at: now + Math.max(1, Math.trunc(ms)) });
    return lastId;
  };

  return async function run(promise) {
    let settled = false;
    const note = () => (settled = true);
    promise.then(note, note);
    for (await nextTurn(); !settled; await nextTurn()) {
      if (timers.size === 0) throw new Error("The promise never settles.");
      const [id, { callback, at }] = [...timers].reduce((first, next) => (next[1].at < first[1].at ? next : first));
      timers.delete(id);
      now = at;
      callback();
    }
    return promise;
  };
}
