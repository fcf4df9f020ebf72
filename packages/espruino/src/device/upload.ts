import { guardedLine } from "../protocol/agent.js";
import { hasCode, ignore, restarted, uncaughtIn } from "../protocol/errors.js";
import { valueOf } from "../protocol/reply.js";
import { sendPieces } from "../storage/send-pieces.js";
import type { RequestOptions } from "./options.js";
import { overhear } from "./overhear.js";
import type { Session } from "./session.js";

/** Gathers a program in the device's RAM, piece by piece, and runs it once all of it is there. */
export async function upload(session: Session, code: string, options: RequestOptions): Promise<void> {
  const forget = (): Promise<unknown> => session.call("delete $ir.u", { timeoutMs: options.timeoutMs }).catch(ignore);
  try {
    const gather = (start: number): string => (start ? "if($ir.u)$ir.u+=$ir.d;0" : "$ir.u=$ir.d;0");
    await sendPieces(code, (start, piece) => session.call(gather(start), piece), options);
  } catch (error) {
    void forget();
    throw error;
  }

  // Inside `try`, the program's `let` and `const` would not last. So it runs bare, a throw abandons the line, and the
  // request behind it shows that this has happened.
  const { output, stop } = overhear(session);
  const run = (id: number): string =>
    `($ir.c=!!$ir.u&&$ir.u.length==${code.length}&&(eval($ir.u),true),$ir.v(${id},$ir.c))`;
  const ran = session.ask((id) => guardedLine(id, run(id)), options);
  void forget();
  try {
    if (!valueOf(await ran, false)) throw restarted();
  } catch (error) {
    throw (hasCode(error, "CORRUPT") && uncaughtIn(output)) || error;
  } finally {
    stop();
  }
}
