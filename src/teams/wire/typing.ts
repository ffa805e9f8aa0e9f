import type { Connector, TeamsReference } from "./connector.js";

/** Teams shows the dots for about three seconds. */
const REPEAT_MS = 3000;

/** Shows that the bot is typing, until the function that this returns is called. */
export function startTyping(connector: Connector, reference: TeamsReference, delayMs: number, signal: AbortSignal) {
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  const show = async () => {
    if (connector.hasRoom(reference))
      await connector.send(reference, { type: "typing" }, { once: true, signal }).catch(() => undefined);
    if (!stopped) timer = setTimeout(() => void show(), REPEAT_MS);
  };
  if (delayMs === 0) void show();
  else timer = setTimeout(() => void show(), delayMs);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
