export type { Browser, Page } from "playwright-core";
export { describeInChromium, launchChromium } from "./chromium.js";
export { emulateBluetooth } from "./emulate-bluetooth.js";
export { findProgram } from "./find-program.js";
export type { Peripheral, PeripheralOptions } from "./peripheral.js";
