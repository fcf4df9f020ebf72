import { inspect, type Moment } from "./inspect.js";

addEventListener("message", (event: MessageEvent<Moment>) => postMessage(inspect(event.data)));
postMessage("ready");
