import { crc32 } from "node:zlib";
import { seeded } from "@ir/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { start } from "../test-support/raw-console.js";

const utf8 = (text) => Buffer.from(text).toString("latin1");
const escaped = (json) => json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

describe("against the host's built-ins", () => {
  it("carries any text, raw or escaped, and counts it in code points", async () => {
    const device = await start();
    const property = fc.asyncProperty(fc.string({ unit: "binary" }), async (text) => {
      const literal = JSON.stringify(text).replaceAll("\x7f", "\\x7f");
      for (const source of [utf8(literal), escaped(literal), `eval(${escaped(JSON.stringify(literal))})`]) {
        const answer = await device.value(`(s=>[s,s.length,btoa(E.fromUTF8(s))])(${source})`);
        expect(answer).toEqual([text, [...text].length, Buffer.from(text).toString("base64")]);
      }
    });
    await fc.assert(property, seeded(60));
  });

  it("carries any bytes through base64, Storage and CRC-32", async () => {
    const device = await start({ board: "PUCKJS" });
    const property = fc.asyncProperty(fc.uint8Array({ minLength: 1, maxLength: 300, size: "max" }), async (bytes) => {
      const base64 = Buffer.from(bytes).toString("base64");
      const code = `(S=>(S.write("f",atob("${base64}")),[btoa(S.read("f")),E.CRC32(S.read("f"))]))(require("Storage"))`;
      expect(await device.value(code)).toEqual([base64, crc32(bytes)]);
    });
    await fc.assert(property, seeded(40));
  });

  it.each([
    "[4/2/1,(4)/2,/[/)\"]/.test(')'),'a/b'.split(/\\//)]",
    "(function(a){switch(a){case 1:{return {2:a?{b:1}:0}}default:return 0}})(1)",
    "({eval:1,async:2,catch:3,class:4,o:{eval(){return 5}}.eval()})",
    "(function(){var a=1\n++a\nlet b=a /* ( */ // {\nreturn b?.5:1})()",
    "(()=>{class A{static f(){return 1}g(){try{throw 2}catch(e){return e}}}return [A.f(),new A().g()]})()",
    "[`${{a:1}.a}$ {\\`${`${[1,2]}`}`,1?{a:1}:{b:2}]",
    "(function(){var r=[];for(let i=0;i<2;i++)r.push(()=>i);do r.push(()=>9);while(0);return r.map(f=>f())})()",
  ])("leaves the meaning of %j alone", async (code) => {
    expect(await (await start()).value(code)).toEqual((0, eval)(code));
  });

  it("answers, and stays usable, whatever tokens it is sent", async () => {
    const device = await start();
    const words =
      "( ) [ ] { } ; , . : = => ` ${ ' \" / /* \n a 1 var const class function try catch eval \xe9 \\".split(" ");
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...words), { maxLength: 14, size: "max" }),
      async (tokens) => {
        const source = btoa(tokens.join(" "));
        const type = await device.value(`(function(){try{eval(atob("${source}"))}catch(e){return e.type}})()`);
        expect([null, "SyntaxError", "ReferenceError", "Error", "TypeError"]).toContain(type);
      },
    );
    await fc.assert(property, seeded(300));
  });
});
