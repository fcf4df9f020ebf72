import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";

const script = fileURLToPath(new URL("typing.js", import.meta.url));
const run = async (...args) => (await promisify(execFile)(process.execPath, [script, ...args])).stdout;

it("types the whole text, spreading out characters that arrived together", async () => {
  const [text, report] = (await run()).split("\n\n");
  expect(text).toMatch(/^A model sends its answer in bursts: .+ as if someone were typing it\.$/);
  const [arrived, typed] = Array.from(report.matchAll(/(\d+) steps/g), ([, steps]) => Number(steps));
  // The gaps themselves depend on the machine's load.
  expect(typed).toBeGreaterThan(arrived);
});

it("types the text that it is given", async () => {
  expect(await run("Grüße", "👩‍👩‍👧")).toMatch(/^Grüße 👩‍👩‍👧\n\nAs it arrived/u);
});
