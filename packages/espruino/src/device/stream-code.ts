// The device's side of `events` and `poll`. The user's code runs in functions that are written at the top level, where
// no name of the agent's can hide one of the user's globals.
import { quote } from "../values/quote.js";

const runner = (code: string): string => `function(){return eval(${quote(code)})}`;

export interface Listening {
  emitter: string;
  name: string;
  start: string;
  stop: string;
  allArguments: boolean;
}

export function listenerCode(
  id: number,
  slot: string,
  { emitter, name, start, stop, allArguments }: Listening,
): string {
  const listener = `function(a){h.v(${id},${allArguments ? "[].slice.call(arguments)" : "a"})}`;
  const entry = `{off:function(){e.removeListener(n,f)},stop:z,key:${quote(stop)}}`;
  const body = `e=e();var f=${listener};e.on(n,f);${slot}=${entry};s()`;
  return `(function(h,e,n,s,z){${body}})($ir,${runner(emitter)},${quote(name)},${runner(start)},${runner(stop)})`;
}

export function intervalCode(id: number, slot: string, expression: string, everyMs: number): string {
  // A leading `{` would open a block.
  const code = expression.replace(/^\s*\{/, "0,$&");
  const tick = `function(){try{var v=g();h.r(${id},v)}catch(e){h.e(${id},e)}}`;
  // The user's own `clearInterval()` may have removed it, and some firmware throws for an unknown id.
  const entry = `{off:function(){try{clearInterval(t)}catch(e){}},stop:function(){},key:""}`;
  return `(function(h,g){var f=${tick},t=setInterval(f,${everyMs});${slot}=${entry};f()})($ir,${runner(code)})`;
}
