import { boardSource } from "./board.js";
import { consoleSource } from "./console.js";
import { dataSource } from "./data.js";
import { errorsSource } from "./errors.js";
import { eventsSource } from "./events.js";
import { formatSource } from "./format.js";
import { languageSource } from "./language.js";
import { packetsSource } from "./packets.js";
import { pinsSource } from "./pins.js";
import { promiseSource } from "./promise.js";
import { storageSource } from "./storage.js";
import { systemSource } from "./system.js";
import { timersSource } from "./timers.js";

/**
 * The part of the model that runs inside the sandbox, because it handles the device's own values. It is kept as text,
 * which no bundler rewrites. Its parts share one scope, and may not use the built-ins that `languageSource` removes.
 */
export function firmwareSource(): string {
  const parts = [
    ...[errorsSource, formatSource, dataSource, eventsSource, promiseSource, timersSource, consoleSource],
    ...[storageSource, packetsSource, systemSource, pinsSource, boardSource, languageSource],
  ];
  return String.raw`(function (bridge) {
const global = globalThis;
const { Array, ArrayBuffer, DataView, Map, Math, Object, RegExp, String, Uint8Array, WeakMap, WeakSet } = global;
const { parse, stringify } = JSON;
const { isView } = ArrayBuffer;
const evaluate = eval;
/** What the host can call. */
const entries = {};
/** What translated code can call. */
const helpers = {};

function native(name, ...args) {
  const reply = parse(bridge(name, stringify(args)));
  // The host has given this run up, and can only end it from within a loop.
  while (reply.stop);
  if (reply.type) fail(reply.message, reply.type);
  return reply.value ?? undefined;
}

const builtIns = new WeakSet();
/** Adds members as built-ins, which loops and JSON do not see. */
function define(target, members) {
  for (const key of Object.keys(members)) {
    const value = members[key];
    if (typeof value === "function") builtIns.add(value);
    Object.defineProperty(target, key, { value, writable: true, configurable: true, enumerable: false });
  }
  return target;
}

const model = native("model");
const E = {};
const process = {};
define(global, { global, E, process, $sim: helpers });
${parts.map((part) => part()).join("\n")}
return (request) => {
  const [entry, ...args] = parse(request);
  command = undefined;
  guard(() => entries[entry](...args));
};
})`;
}
