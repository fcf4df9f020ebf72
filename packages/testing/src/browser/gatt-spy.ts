type Method = (this: EventTarget, ...args: unknown[]) => Promise<unknown>;
type Classes = Record<string, { prototype: Record<string, Method> } | undefined>;

/** What {@link spyOnGatt} adds to the page's globals, and the binding that it reports to. */
export interface SpiedPage {
  gattSpy: {
    overlaps: number;
    notifier?: { readValue(): Promise<unknown> };
    /** Waits until the browser has no operation, and keeps new ones and all results back until `release`. */
    hold(): Promise<void>;
    release?: () => void;
  };
  onGattDisconnected(payload: string): void;
}

/**
 * Runs in the page, and so refers to nothing outside itself. It sees what DevTools does not report: operations that
 * overlap, the characteristic that the page subscribed to, and the page's own disconnections.
 */
export function spyOnGatt(): void {
  const page = globalThis as unknown as SpiedPage & Classes;
  const inBrowser = new Set<unknown>();
  let held: Promise<void> | undefined;
  const spy: SpiedPage["gattSpy"] = (page.gattSpy = {
    overlaps: 0,
    async hold() {
      held = new Promise<void>((resolve) => (spy.release = resolve)).then(() => (held = undefined));
      await Promise.allSettled(inBrowser);
    },
  });
  const watched = new WeakSet<EventTarget>();
  let running = 0;
  const operations = {
    BluetoothRemoteGATTServer: ["connect", "getPrimaryService"],
    BluetoothRemoteGATTService: ["getCharacteristic"],
    BluetoothRemoteGATTCharacteristic: [
      ...["writeValue", "writeValueWithResponse", "writeValueWithoutResponse"],
      ...["startNotifications", "stopNotifications", "readValue"],
    ],
  };
  for (const [className, names] of Object.entries(operations)) {
    const prototype = page[className]?.prototype ?? {};
    for (const name of names) {
      const original = prototype[name];
      prototype[name] = async function (...args) {
        if (held) await held;
        // Reads stand for notifications, which may come at any time.
        const counted = name !== "readValue";
        if (counted && running++ > 0) spy.overlaps++;
        if (name === "startNotifications") spy.notifier = this as never;
        const { device } = this as { device?: EventTarget };
        if (device && !watched.has(device)) {
          watched.add(device);
          device.addEventListener("gattserverdisconnected", () => page.onGattDisconnected(""));
        }
        const operation = original?.apply(this, args);
        inBrowser.add(operation);
        try {
          return await operation;
        } finally {
          inBrowser.delete(operation);
          if (counted) running--;
          if (held) await held;
        }
      };
    }
  }
}
