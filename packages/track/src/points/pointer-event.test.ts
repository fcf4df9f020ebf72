import { describeInChromium, launchChromium } from "@ir/testing/browser";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, it } from "vitest";

describeInChromium("pointer events in Chromium", () => {
  let browser, page, devtools;
  const addScript = (content) => page.addScriptTag({ content });

  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL("../index.ts", import.meta.url))],
      bundle: true,
      globalName: "ir",
      write: false,
    });
    browser = await launchChromium({ bluetooth: false });
    page = await browser.newPage({ hasTouch: true });
    // Only a secure context has coalesced events. The route answers, so nothing is sent.
    const body = '<body style="margin: 0; height: 100vh; touch-action: none">';
    await page.route("**/*", (route) => route.fulfill({ contentType: "text/html", body }));
    await page.goto("http://localhost/");
    await addScript(outputFiles[0].text);
    devtools = await page.context().newCDPSession(page);
  }, 60_000);

  afterAll(() => browser?.close());

  it("keeps every move of a mouse, also those that a busy page gets as one event", async () => {
    await addScript(`
      const mouse = new ir.PointTracker({ storeIntermediate: true });
      let events = 0;
      addEventListener("pointermove", (event) => {
        if (event.pointerType !== "mouse") return;
        events++;
        mouse.seenEvent(event);
        for (const end = performance.now() + 200; events === 1 && performance.now() < end; );
      });`);
    const xs = Array.from({ length: 40 }, (_, i) => 10 + 5 * i);
    await Promise.all(xs.map((x) => devtools.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y: x })));
    await page.waitForFunction(`mouse.x === ${xs.at(-1)} && mouse.velocity(50).x === 0`);
    expect(await page.evaluate("mouse.line.map(({ x }) => x)")).toEqual(xs);
    expect(await page.evaluate("mouse.angleFromStart()")).toBe(Math.PI / 4);
  });

  it("follows two fingers apart", async () => {
    await addScript(`
      const fingers = new ir.PointsTracker();
      for (const type of ["pointerdown", "pointermove"]) {
        addEventListener(type, (event) => event.pointerType === "touch" && fingers.seenEvent(event));
      }`);
    const touch = (type, spread) =>
      devtools.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [
          { id: 0, x: 300 - spread, y: 100 },
          { id: 1, x: 400, y: 100 + 2 * spread },
        ],
      });
    await touch("touchStart", 0);
    for (const spread of [40, 80]) await touch("touchMove", spread);
    await page.waitForFunction("fingers.ids().some((id) => fingers.get(id).y === 260)");
    expect(await page.evaluate("fingers.ids().map((id) => fingers.get(id).vectorCartesian)")).toEqual([
      { x: -80, y: 0 },
      { x: 0, y: 160 },
    ]);
  });
});
