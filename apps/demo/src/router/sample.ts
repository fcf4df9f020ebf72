const MESSAGES: ((n: number) => string)[] = [
  (n) => `INFO  http   GET /orders/${4100 + n} 200 in ${8 + (n % 37)} ms`,
  (n) => `DEBUG cache  hit for user:${(n * 73) % 900}`,
  (n) => `INFO  mail   receipt ${4100 + n} sent to Zoë Müller`,
  (n) => `WARN  db     slow query on orders took ${600 + ((n * 97) % 900)} ms`,
  (n) => `INFO  http   POST /cart 201 in ${14 + (n % 23)} ms`,
  (n) =>
    `ERROR pay    charge ${4100 + n} failed: gateway timed out\n    at charge (pay.js:88:11)\n    at checkout (cart.js:41:5)`,
  (n) => `INFO  queue  ${1 + (n % 9)} jobs done, ${n % 4} waiting`,
  (n) => `DEBUG db     ${2 + (n % 6)} of 10 connections in use`,
  (n) => `INFO  http   GET /search?q=caf%C3%A9 200 in ${20 + (n % 61)} ms`,
  (n) => `WARN  http   client ${(n * 31) % 200} is near its rate limit`,
  (n) => `INFO  auth   user:${(n * 59) % 900} signed in`,
];

/** A synthetic log of a web shop. */
export function sampleLog(): File {
  const entries = Array.from({ length: 400 }, (_, n) => {
    if (n % 45 === 0) return "-- health check passed --\n";
    const time = new Date(34_200_000 + n * 431).toISOString().slice(11, 23);
    return `${time} ${MESSAGES[(n + Math.floor(n / 7) * 3) % MESSAGES.length]?.(n) ?? ""}\n`;
  });
  return new File(entries, "sample.log");
}

/** The sample, repeated to 100 MB. */
export function largeLog(): File {
  const sample = sampleLog();
  return new File(Array<Blob>(Math.ceil(100e6 / sample.size)).fill(sample), "large-sample.log");
}
