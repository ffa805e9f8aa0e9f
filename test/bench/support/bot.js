import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { messageIn } from "../../support/activities.js";
import { startConnector, wordsOf } from "../../support/connector.js";
import { startDrive } from "../../support/drive.js";
import { DOCENT, environment, megabytesOf } from "./processes.js";

const WATCH_STALLS = new URL("watch-stalls.js", import.meta.url).href;

/**
 * `docent serve` as a process with its models loaded, between stand-ins that keep Teams' real limits.
 * `main` is another build's command, and `watch` switches `longestStall` on.
 */
export async function startBot(env = environment(), { main = DOCENT[1], watch = false } = {}) {
  /** By the id of a message: what was said in reply, and who waits for more. */
  const threads = new Map();
  const onMessage = ({ replyTo, activity }) => {
    const thread = threads.get(replyTo);
    thread?.replies.push(wordsOf(activity));
    thread?.activities.push(activity);
    thread?.wake?.();
  };
  const drive = await startDrive();
  let connector = await startConnector({ onMessage });
  const stdio = ["pipe", "pipe", "pipe", ...(watch ? ["ipc"] : [])];
  const child = spawn(DOCENT[0], [...(watch ? ["--import", WATCH_STALLS] : []), main, "serve", "--json"], {
    env,
    stdio,
  });
  const log = createInterface(child.stderr);
  const loaded = new Promise((resolve) =>
    log.on("line", (line) => /models ready|keywords only/.test(line) && resolve()),
  );
  const { url } = JSON.parse((await once(createInterface(child.stdout), "line"))[0]);
  await loaded;

  /** Resolves when the message has been acknowledged. `reply` then gives the first one whose words match. */
  async function send(chat, text, ...files) {
    const mention = chat.type === "personal" ? "" : "<at>Docent</at> ";
    const attachments = files.map((file) => drive.attach(...file));
    const activity = messageIn(chat, mention + text, { serviceUrl: connector.serviceUrl, attachments });
    const thread = { replies: [], activities: [] };
    threads.set(activity.id, thread);
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(activity) };
    const response = await fetch(`${url}/api/messages`, request);
    await response.arrayBuffer();
    async function reply(pattern = /./, patienceMs = 300_000) {
      const late = AbortSignal.timeout(patienceMs);
      late.addEventListener("abort", () => thread.wake?.());
      while (!thread.replies.some((words) => pattern.test(words))) {
        if (late.aborted) throw new Error(`No ${pattern} in ${JSON.stringify(thread.replies)}`);
        await new Promise((resolve) => (thread.wake = resolve));
      }
      return thread.activities[thread.replies.findIndex((words) => pattern.test(words))];
    }
    return { status: response.status, replies: thread.replies, reply };
  }

  return {
    env,
    send,
    megabytes: () => megabytesOf(child.pid),
    /** In milliseconds of processor time, since the last call. */
    longestStall: async () => (child.send("stall"), (await once(child, "message"))[0]),
    /** Resolves when the next file has all its vectors. */
    embedded: () => new Promise((resolve) => log.on("line", (line) => /"job done".*"embed"/.test(line) && resolve())),
    /** Nothing listens at the connector's address while `work` runs. */
    async withoutConnector(work) {
      await connector.close();
      await work();
      connector = await startConnector({ onMessage, port: Number(new URL(connector.url).port) });
    },
    async close() {
      child.kill();
      await Promise.all([once(child, "close"), connector.close(), drive.close()]);
    },
  };
}
