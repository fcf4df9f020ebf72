const timers = new Set();
let now = 0;

function fireNext() {
  const [timer] = [...timers].sort((a, b) => a.due - b.due);
  if (!timers.delete(timer)) return;
  now = timer.due;
  timer.callback();
}

performance.now = () => now;
globalThis.clearTimeout = (timer) => timers.delete(timer);
globalThis.setTimeout = (callback, ms = 0) => {
  const timer = { callback, due: now + ms };
  timers.add(timer);
  return timer;
};
// Node is about to exit only when nothing but these timers is left to wait for.
process.on("beforeExit", () => timers.size > 0 && setImmediate(fireNext));
