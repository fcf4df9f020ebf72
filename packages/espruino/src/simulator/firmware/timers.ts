/** Timers and the clock. The host knows when a timer is due, and this knows what it does. */
export const timersSource = (): string => String.raw`
const timers = new Map();
let lastOwnTimer = 0;

function setTimer(id, callback, delay, repeats) {
  timers.set(id, { callback, repeats });
  native("setTimer", id, Math.max(+delay || 0, 0), repeats);
  return id;
}

function clearTimer(id) {
  if (timers.delete(id)) native("clearTimer", id);
}

/** A timer of the firmware's own, which the program cannot clear. */
const setOwnTimer = (callback, delay, repeats) => setTimer(--lastOwnTimer, callback, delay, repeats);
const toCallback = (callback) => (typeof callback === "string" ? () => run(callback) : callback);

const starter = (repeats) => (callback, delay, ...args) => {
  const fn = toCallback(callback);
  if (typeof fn !== "function") fail("Function or String not supplied!");
  // As on the device, an id is one above the highest in use, so ids come round again.
  return setTimer(Math.max(0, ...timers.keys()) + 1, () => fn(...args), delay, repeats);
};

const stopper = (name) => (...ids) => {
  if (ids.includes(undefined)) fail(name + "(undefined) not allowed. Use " + name + "() instead");
  for (const id of ids.length ? ids : [...timers.keys()]) if (id > 0) clearTimer(+id);
};

entries.timer = (id) => {
  const timer = timers.get(id);
  guard(() => timer?.callback());
  if (timers.get(id) === timer && !timer?.repeats) timers.delete(id);
};

const EngineDate = Date;
function DeviceDate(...args) {
  return new EngineDate(args.length > 1 ? EngineDate.UTC(...args) : args.length ? args[0] : native("now"));
}
Object.defineProperty(DeviceDate, "name", { value: "Date" });
DeviceDate.prototype = define(EngineDate.prototype, {
  constructor: DeviceDate,
  toString() {
    const [day, date, month, year, time] = this.toUTCString().split(/,? /);
    return [day, month, +date, year, time, "GMT+0000"].join(" ");
  },
  getTimezoneOffset: () => 0,
});
// The device's zone is UTC, whatever the host's is.
for (const field of ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds"]) {
  for (const verb of ["get", "set"]) define(EngineDate.prototype, { [verb + field]: EngineDate.prototype[verb + "UTC" + field] });
}

define(global, {
  Date: define(DeviceDate, { now: () => native("now"), parse: EngineDate.parse }),
  getTime: () => native("now") / 1000,
  setTime: (seconds) => void native("setTime", seconds * 1000),
  setTimeout: starter(false),
  setInterval: starter(true),
  clearTimeout: stopper("clearTimeout"),
  clearInterval: stopper("clearInterval"),
  changeInterval(id, delay) {
    if (!timers.has(id)) fail("Unknown Interval");
    setTimer(id, timers.get(id).callback, delay, true);
  },
});`;
