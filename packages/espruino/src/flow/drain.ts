const DRAIN_MS = 1000;

/** Waits for a closing link to deliver what it has taken, but not for one that hangs or fails. */
export function drain(delivered: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, DRAIN_MS);
    const done = (): void => {
      clearTimeout(timer);
      resolve();
    };
    delivered.then(done, done);
  });
}
