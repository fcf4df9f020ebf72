import { simulator } from "@ir/espruino/simulator";
import { describe, expect, it, onTestFinished } from "vitest";
import { attach, start, withoutPrompts } from "../test-support/raw-console.js";

describe("code that does not end", () => {
  it.each([
    "while(1);",
    "for(;;)try{while(1);}catch(e){}finally{}",
    "while(1)getTime()",
    'while(1)require("Storage").read("a")',
    '/(a*)*b/.test("a".repeat(50))',
    "Promise.resolve().then(()=>{while(1);})",
  ])("holds the console until Ctrl-C: %s", async (code) => {
    const device = await start();
    await device.run("var kept=7");
    expect(await device.run(code, 60_000)).toBe("");
    expect(await device.run("print(kept)", 1000)).toBe("");
    expect(withoutPrompts(await device.send("\x03"))).toMatch(/^Execution Interrupted.*\r\n7\r\n$/);
    expect(await device.run("reset()")).toContain("espruino.com");
  });

  it("stops printing on Ctrl-C", async () => {
    const device = await start({ bytesPerSecond: 1000 });
    expect(await device.run('while(1)print("more and more")', 500)).toContain("more and more");
    const rest = await device.send("\x03", 60_000);
    expect(rest.length).toBeLessThan(500);
    expect(rest).toMatch(/Execution Interrupted\r\n>$/);
  });

  it("loses the interval that Ctrl-C finds it in, and no other", async () => {
    const device = await start();
    await device.run("var n=0;setInterval(()=>n++,10);setInterval(()=>{while(1);},25)", 100);
    expect(await device.send("\x03", 0)).toContain("Ctrl-C while processing interval - removing it.");
    await device.run("n=0", 100);
    expect(await device.value("n")).toBe(10);
  });

  it.each([
    ["promises", "function go(){if(running)Promise.resolve().then(go)}"],
    ["timeouts", "function go(){if(running)setTimeout(go,0)}"],
  ])("lets timers, commands and the host run beside an endless chain of %s", async (_, code) => {
    const device = await start();
    expect(await device.run(`var running=1;${code}go();setTimeout(print,3,"timer")`)).toBe("timer");
    expect(await device.run("running=0;print(1)")).toBe("1");
  });

  it("gives the host's real timers a turn while a client asks without pause", async () => {
    const sim = simulator();
    onTestFinished(() => sim.close());
    const connection = await sim.open();
    let hasFired = false;
    setTimeout(() => (hasFired = true), 1);
    let answers = 0;
    for await (const packet of connection.incoming) {
      if (hasFired || (answers += packet.length) > 100_000) break;
      await connection.write(Buffer.from("\x10Bluetooth.print(1)\n"));
    }
    expect(hasFired).toBe(true);
  });

  it("does not take a long copy for an endless one", async () => {
    const device = await start();
    const copy = 'for(var at=0;at<3e6;at+=128)S.write("b",S.read("a",at,128),at,3e6)';
    device.sim.writeFile("a", "abc".repeat(1e6));
    expect(await device.run(`var S=require("Storage");${copy};print(S.read("b",3e6-3))`)).toBe("abc");
  });

  it("throws on endless recursion", async () => {
    const device = await start();
    expect(await device.run("(function f(){f()})()")).toMatch(/^Uncaught Error: Too much recursion/);
    expect(await device.value("1")).toBe(1);
  });

  it.each([
    ["takes all memory", "var l=[];while(1)l.push(new Uint8Array(1e6))"],
    ["nests deeper than the engine can", 'eval("[".repeat(50000))'],
  ])("can be used again after code that %s", async (_, code) => {
    const device = await start({}, (sim) => sim.writeFile("a", "kept"));
    await device.run(code);
    await device.send("\x03");
    await device.connection.close();
    const again = await attach(device.sim);
    await again.run("reset()");
    expect(await again.value('require("Storage").read("a")')).toBe("kept");
  });
});

describe("time", () => {
  it("spends the time that a loop waits for the clock, and prints when it would", async () => {
    const device = await start();
    expect(await device.run("print(1);for(var t=getTime()+30;getTime()<t;);print(2)", 29_990)).toBe("1");
    expect(await device.run("print(3)", 1)).toBe("");
    expect(withoutPrompts(await device.wait(100))).toBe("2\r\n3\r\n");
  });

  it("drops what such a loop has yet to print on Ctrl-C", async () => {
    const device = await start();
    await device.run("for(var t=Date.now()+500;Date.now()<t;);print(2)", 100);
    expect(await device.send("\x03", 1000)).toBe("Execution Interrupted\r\n>");
  });

  it("runs timers in order, with their arguments, and changes an interval", async () => {
    const device = await start();
    const code = 'var i=setInterval(print,40,"i");setTimeout("print(1)",50);setTimeout(()=>changeInterval(i,100),90)';
    expect((await device.run(code, 200)).split("\r\n")).toEqual(["i", "1", "i", "i"]);
  });

  it("has a clock that can be set, in UTC", async () => {
    const device = await start();
    expect(Math.abs((await device.value("Date.now()")) - Date.now())).toBeLessThan(10);
    await device.run("setTime(86400)", 2000);
    expect(await device.value("[Math.round(getTime()),new Date().getDate(),new Date().getHours()]")).toEqual([
      86_402, 2, 0,
    ]);
  });
});

describe("sensors, button and LEDs", () => {
  const lines = (output) => output.split("\r\n").map((line) => JSON.parse(line));

  it("streams a Bangle's acceleration every 80 ms while something listens", async () => {
    const device = await start();
    device.sim.acceleration = { x: 0, y: 3, z: -4 };
    const events = lines(await device.run('Bangle.on("accel",a=>print(JSON.stringify(a)))', 160));
    expect(events).toEqual([
      { x: 0, y: 3, z: -4, diff: expect.closeTo(Math.hypot(3, 3)), mag: 5 },
      { x: 0, y: 3, z: -4, diff: 0, mag: 5 },
    ]);
    expect(await device.run('Bangle.removeAllListeners("accel")', 500)).toBe("");
    expect(
      lines(await device.run('clearInterval();Bangle.setPollInterval(20);Bangle.on("accel",a=>print(a.y))', 60)),
    ).toEqual([3, 3, 3]);
  });

  it("streams a Puck's sensors only while they are on", async () => {
    const device = await start({ board: "PUCKJS" });
    device.sim.magneticField = { x: 1, y: 2, z: 3 };
    expect(await device.run('p=v=>print(JSON.stringify(v));Puck.on("accel",p);Puck.on("mag",p)', 2000)).toBe("");
    const still = { acc: { x: 0, y: 0, z: -8192 }, gyro: { x: 0, y: 0, z: 0 } };
    expect(lines(await device.run("Puck.accelOn()", 170))).toEqual([still, still]);
    expect(lines(await device.run("Puck.accelOff();Puck.magOn(5)", 210))).toEqual([{ x: 1, y: 2, z: 3 }]);
  });

  it("keeps a Bangle's compass on while any app wants it", async () => {
    const device = await start();
    await device.run(
      'Bangle.on("mag",m=>print(m.heading));Bangle.setCompassPower(1,"a");Bangle.setCompassPower(1,"b")',
    );
    expect(await device.run('Bangle.setCompassPower(0,"a")', 80)).toBe("NaN");
    expect(await device.run('Bangle.setCompassPower(0,"b");print(Bangle.isCompassOn())', 500)).toBe("false");
  });

  it("reads the temperature, and takes any other event", async () => {
    const device = await start();
    device.sim.temperature = -3.5;
    expect(await device.value("E.getTemperature()")).toBe(-3.5);
    await device.run('Bangle.on("HRM",(h,name)=>print(JSON.stringify([h.bpm,name])))');
    device.sim.emit("Bangle", "HRM", { bpm: 61 }, '"€\n');
    expect(JSON.parse(withoutPrompts(await device.wait(1)))).toEqual([61, '"€\n']);
  });

  it("fires watches on the button's edges, and shows the LEDs", async () => {
    const device = await start({ board: "PUCKJS" });
    await device.run(
      'setWatch(()=>LED1.toggle(),BTN);setWatch(e=>digitalWrite(LED3,e.state),BTN1,{repeat:true,edge:"both"})',
    );
    const seen = [true, false, true].map(
      (isDown) => ((device.sim.button = isDown), device.sim.leds.map(Number).join("")),
    );
    expect(seen).toEqual(["101", "100", "101"]);
    expect(await device.value("[BTN.read(),digitalRead(LED2)]")).toEqual([true, 0]);
  });

  it("hands bytes to the program while the console is elsewhere", async () => {
    const device = await start();
    await device.run('Bluetooth.on("data",d=>Bluetooth.print(d.toUpperCase()));Serial1.setConsole(true)');
    expect(await device.send("abc")).toBe("ABC");
  });
});
