import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

const REPLY = [
  "<think>They want the address. Keep it short.</think>\n",
  "<answer>\nWrite to ada@example.org, or call 555 0100.\n</answer>\n",
  "Is there anything else? ",
].join("");

/**
 * A loopback server that streams one fixed reply as a chat completion, and then talks on until the client hangs up.
 * `hungUp` settles at that moment.
 */
export async function startPretendModel() {
  const server = createServer(async (request, response) => {
    request.resume();
    response.on("close", () => server.close().closeAllConnections());
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (let at = 0; !response.destroyed; at += 4) {
      const content = REPLY.slice(at, at + 4) || "Hm? ";
      response.write(`data: ${JSON.stringify({ choices: [{ index: 0, delta: { content } }] })}\n\n`);
      await sleep(5);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { baseURL: `http://127.0.0.1:${server.address().port}/v1`, hungUp: once(server, "close") };
}
