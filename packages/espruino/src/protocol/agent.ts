// The code that runs on the device, and the lines that call it. It keeps to what firmware 2v10 can run.
//
// The agent is the one global `$ir`. It answers with frames (see output.ts) on the console's own port.
import { crc32 } from "../values/crc32.js";

/** Clears unfinished input in order, which 0x03 does not, and hides the echo of one line. */
const QUIET_LINE = "\x1b[2H\x10";

// Its names are short because it crosses the link at every connect, and stays in the device's RAM.
// Code that may throw is never a call's argument: 2v10 leaks a lock each time, and fails at the sixteenth.
// A frame is printed in parts, since each joining would copy its payload.
//   p print   f frame   j serialize   v send a value   e send an error   r reply   q quit a stream
//   x exit    c code    d data    l live streams    S Storage
// prettier-ignore
const AGENT =
  'if(global.$ir)$ir.x();' +
  '$ir=function(i,k,c,d){' +
    'var h=$ir;' +
    'h.p("!","","");' +
    'h.c=atob(c);' +
    'h.d=d?atob(d):"";' +
    'if(E.CRC32(h.c)+E.CRC32(h.d)+i!=k)return h.f(i,"c","");' +
    'return"try{$ir.c=eval($ir.c);$ir.r("+i+",$ir.c)}catch($ire){$ir.e("+i+",$ire)}"' +
  '};' +
  '(function(h,P,J){' +
    'h.S=require("Storage");' +
    'h.l={};' +
    'h.p=function(a,s,z){if(P&&P.println){P.print("\\x02"+a);P.print(s);P.println(z)}else print("\\x02"+a+s+z)};' +
    'h.f=function(i,k,s){h.p(i+k,s," "+(E.CRC32(i+k)+E.CRC32(s)))};' +
    'h.j=function(v,u){' +
      'var t=typeof v,s;' +
      'if(t=="function")throw"a function";' +
      'if(v===undefined||t=="number"&&!isFinite(v))return""+v;' +
      's=J(v);' +
      'if(t!="object"||!v||typeof v.toJSON=="function"||s.indexOf("null")+s.indexOf("undefined")+s.indexOf(" ... ")==-3)return s;' +
      'if(u.some(function(p){return p===v}))throw"a cycle";' +
      'u=u.concat([v]);' +
      't=[];' +
      'if(s[0]=="["){' +
        'for(s=0;s<v.length;s++)t.push(h.j(v[s],u));' +
        'return"["+t.join()+"]"' +
      '}' +
      'Object.keys(v).forEach(function(k){if(typeof v[k]!="function")t.push(J(""+k)+":"+h.j(v[k],u))});' +
      'return"{"+t.join()+"}"' +
    '};' +
    'h.v=function(i,v){' +
      'var k="v";' +
      'try{v=h.j(v,[])}catch(e){k="u";v=J(""+e)}' +
      'h.f(i,k,v)' +
    '};' +
    'h.e=function(i,e){' +
      'var o=typeof e=="object"&&e;' +
      'h.f(i,"e",J([""+(o&&o.type||"Error"),""+(o?o.message||o.msg||(o.type?"":J(o)):e)]))' +
    '};' +
    'h.r=function(i,v){' +
      'h.c=h.d=0;' +
      'if(!(v instanceof Promise))return h.v(i,v);' +
      'if(i>0)h.f(i,"p","");' +
      'v.then(function(v){h.v(i,v)}).catch(function(e){h.e(i,e)})' +
    '};' +
    'h.q=function(k){' +
      'var s=h.l[k];' +
      'delete h.l[k];' +
      'if(!s)return;' +
      's.off();' +
      'for(k in h.l)if(h.l[k].key==s.key)return;' +
      's.stop()' +
    '};' +
    'h.x=function(){' +
      'h.p=function(){};' +
      'Object.keys(h.l).forEach(function(k){try{h.q(k)}catch(e){}})' +
    '}' +
  '})($ir,global[process.env.CONSOLE],JSON.stringify);';

/** Tells the host that a request found no agent, and so has not run. */
const bounce = (id: number): string => `print("\\2!${id}")`;

/** Runs `code` if the agent is there. After `reset()` or `load()` it is not. */
export const guardedLine = (id: number, code: string): string => `${QUIET_LINE}this.$ir?${code}:${bounce(id)}\n`;

/**
 * Runs `code` at the top level, so that `var` persists, with `data` as `$ir.d`. Both go as base64 under a checksum:
 * the line editor changes none of that, and no part of a damaged or cut line can run as code.
 */
export function requestLine(id: number, code: string, data = ""): string {
  const checksum = crc32(code) + crc32(data) + id;
  return guardedLine(id, `eval($ir(${id},${checksum},"${btoa(code)}"${data && `,"${btoa(data)}"`}))`);
}

/** Replaces any earlier agent, whose streams stop, runs `prelude`, and replies with the board, version and console. */
export function installLine(id: number, prelude: string): string {
  const report = `$ir.v(${id},[process.env.BOARD,process.version,process.env.CONSOLE])`;
  const code = AGENT + prelude + report;
  return `${QUIET_LINE}$iri=atob("${btoa(code)}");if(E.CRC32($iri)==${crc32(code)})eval($iri);delete $iri\n`;
}

/** Stops the streams, runs `prelude` and removes the agent, and then answers like a device that has none. */
export const farewellLine = (id: number, prelude: string): string =>
  `${QUIET_LINE}if(this.$ir){${prelude}$ir.x()}delete this.$ir;${bounce(id)}\n`;

/** Stops the streams and resets the device, which then answers like one that has no agent. */
export const resetLine = (id: number): string => `${QUIET_LINE}this.$ir&&$ir.x();reset();${bounce(id)}\n`;
