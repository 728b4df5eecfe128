interface Channel {
  readonly port1: { onmessage: (() => void) | null; close(): void };
  readonly port2: { postMessage(message: unknown): void };
}

const { setImmediate: soon = byMessage, MessageChannel: BrowserChannel } = globalThis as unknown as {
  setImmediate?: (callback: () => void) => unknown;
  MessageChannel: new () => Channel;
};

/** Browsers lack `setImmediate`, and their timers wait at least 4 ms. A message comes at once. */
function byMessage(callback: () => void): void {
  const { port1, port2 } = new BrowserChannel();
  port1.onmessage = (): void => {
    port1.close();
    callback();
  };
  port2.postMessage(undefined);
}

/** Lets timers and signals run. Work that does no real I/O would otherwise never see Ctrl-C. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => soon(resolve));
}
