import { forEach, IrError, map, pipe, range, tap } from "@ir/core";
import { decode } from "@ir/text";
import { minInterval } from "@ir/time";
import { messageOf, shorten } from "../ui/format.js";
import { emptyReport, LATEST, type Job } from "./report.js";
import { routeLog } from "./route-log.js";

const REPORT_MS = 50;

async function run({ file, encoding, chunkSize, intervalMs, errorDelayMs, contains }: Job): Promise<void> {
  const report = emptyReport();
  let reportedAt = -Infinity;
  const texts = pipe(
    range(0, file.size, chunkSize),
    minInterval(intervalMs),
    map((start) => file.slice(start, start + chunkSize).arrayBuffer()),
    tap((chunk) => {
      report.chunks++;
      report.bytes += chunk.byteLength;
    }),
    decode({ encoding }),
    tap((text) => {
      if (performance.now() - reportedAt < REPORT_MS) return;
      reportedAt = performance.now();
      report.chunk = text.slice(0, 200);
      postMessage(report);
    }),
  );
  try {
    await forEach(routeLog(texts, errorDelayMs, report), (entry) => {
      report.ordered++;
      if (!entry.text.includes(contains)) return;
      report.counts[entry.branch]++;
      const latest = report.latest[entry.branch];
      if (latest.push({ ...entry, text: shorten(entry.text, 2000) }) > LATEST) latest.shift();
    });
    report.status = "done";
  } catch (error) {
    report.status = "failed";
    report.problem = { message: messageOf(error), badEncoding: error instanceof IrError && error.code === "DECODE" };
  }
  postMessage(report);
}

addEventListener("message", (event: MessageEvent<Job>) => void run(event.data));
