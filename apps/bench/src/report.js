const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function header(...names) {
  row(...names);
  row(...names.map(() => "---"));
}

/** Prints `{ label, value, unit, atMost?, atLeast? }` figures, and returns the targets that they miss. */
export function printFigures(figures) {
  header("Figure", "Measured", "Target");
  const missed = [];
  for (const { label, value, unit, atMost, atLeast } of figures) {
    const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
    const target = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : "";
    row(label, `${value.toFixed(2)}${unit}`, target && `${target}${unit}: ${met ? "met" : "MISSED"}`);
    if (!met) missed.push(`${label} is ${value.toFixed(2)}${unit}, not ${target}`);
  }
  return missed;
}

/**
 * Prints a contest and returns the targets that it misses. The first contestant gives the right result.
 * A target is `{ within, of }` (at most so many times as long) or `{ faster, than }` (at least so many times as fast),
 * about its `subject`, which is "@ir" by default.
 */
export function printContest({ targets = [] }, results) {
  const [[referenceName, reference]] = Object.entries(results);
  header("Contestant", "ms", `Time ÷ ${referenceName}`, "Result");
  for (const [name, { ms, digest }] of Object.entries(results)) {
    const right = digest === reference.digest;
    row(name, ms.toFixed(1), (ms / reference.ms).toFixed(2), right ? "equal" : "DIFFERS");
    if (!right && name.startsWith("@ir")) process.exitCode = 1;
  }
  if (targets.length === 0) return [];
  console.log();
  return printFigures(
    targets.map(({ subject = "@ir", within, of, faster, than }) =>
      of
        ? {
            label: `${subject}, time beside ${of}`,
            value: results[subject].ms / results[of].ms,
            unit: "×",
            atMost: within,
          }
        : {
            label: `${subject}, speed beside ${than}`,
            value: results[than].ms / results[subject].ms,
            unit: "×",
            atLeast: faster,
          },
    ),
  );
}
