import type { AsyncStream } from "@ir/core";
import type { EspruinoDevice } from "@ir/espruino";
import { expectTypeOf } from "vitest";

declare const device: EspruinoDevice;

expectTypeOf(device.eval("1")).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(device.eval<number>("1")).toEqualTypeOf<Promise<number>>();
expectTypeOf(device.storage.readJSON<{ on: boolean }>("a")).toEqualTypeOf<Promise<{ on: boolean } | undefined>>();
expectTypeOf(device.poll<number>("1", 10)).toEqualTypeOf<AsyncStream<number>>();

for await (const { x } of device.events("Bangle", "accel")) expectTypeOf(x).toBeNumber();
for await (const { acc } of device.events("Puck", "accel", { start: "Puck.accelOn()" }))
  expectTypeOf(acc.x).toBeNumber();
expectTypeOf(device.events("Bangle", "HRM")).toEqualTypeOf<AsyncStream<unknown>>();
expectTypeOf(device.events<{ bpm: number }>("Bangle", "HRM")).toEqualTypeOf<AsyncStream<{ bpm: number }>>();
expectTypeOf(device.events("Bangle", "accel", { allArguments: true })).toEqualTypeOf<AsyncStream<unknown>>();

// @ts-expect-error -- an object goes through writeJSON
device.storage.write("a", { on: true });
// @ts-expect-error -- a device cannot be made to wait
device.lines({ overflow: "wait" });
