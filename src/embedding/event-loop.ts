/** Gives way to the event loop, with whatever the engine has. */

interface Timers {
  setImmediate?(callback: () => void): unknown;
  setTimeout?(callback: () => void): unknown;
  MessageChannel?: new () => Record<
    'port1' | 'port2',
    { onmessage: () => void; postMessage(message: 0): void; close(): void }
  >;
}

export function nextTurn(): Promise<void> {
  const timers = globalThis as unknown as Timers;
  return new Promise((resolve) => {
    if (timers.setImmediate) timers.setImmediate(resolve);
    else if (timers.MessageChannel) {
      // A browser delays a chain of timeouts by 4 ms each, and far more in a hidden tab.
      const { port1, port2 } = new timers.MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(0);
    } else if (timers.setTimeout) timers.setTimeout(resolve);
    else resolve();
  });
}
