// Preloaded into a server. Each message from the parent is answered with the longest stall of the event loop since the
// last. A stall is counted in the main thread's processor time, which other processes on the machine do not add to.
import { readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const busyMs = () => Number(readFileSync(`/proc/self/task/${process.pid}/schedstat`, "utf8").split(" ")[0]) / 1e6;

if (isMainThread && process.send) {
  let [before, longest] = [busyMs(), 0];
  const look = () => {
    const now = busyMs();
    [before, longest] = [now, Math.max(longest, now - before)];
  };
  setInterval(look, 2).unref();
  process.on("message", () => {
    look();
    process.send(longest);
    longest = 0;
  });
  process.channel.unref();
}
