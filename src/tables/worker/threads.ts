import pLimit from "p-limit";
import { DocentError, messageOf } from "../../core/errors.js";
import { HEAP_MB } from "../../core/limits.js";
import { ThreadEnded, Threads } from "../../ingest/threads.js";
import type { TableTasks, WorkReply } from "./worker.js";

/** The largest sheet takes about a minute, so this much silence means a hang and not a busy machine. */
const DEADLINE_MS = 300_000;

const OUT_OF_MEMORY = "It needs more memory than one file may use. Split it into smaller files.";

/** Gives a function that does table work off the event loop, so many pieces at a time. */
function tableThreads(atOnce: number, idleMs: number) {
  const threads = new Threads<object, WorkReply>({ script: "tables/worker/worker.js", heapMb: HEAP_MB, idleMs });
  const inTurn = pLimit(atOnce);
  return async <Name extends keyof TableTasks>(
    name: Name,
    args: Parameters<TableTasks[Name]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<TableTasks[Name]>>> => {
    const reply = await inTurn(() => threads.call({ name, args }, { signal, deadlineMs: DEADLINE_MS })).catch(
      (cause: unknown) => {
        signal?.throwIfAborted();
        const isMemory = cause instanceof ThreadEnded && cause.why === "memory";
        throw new DocentError("service", isMemory ? OUT_OF_MEMORY : messageOf(cause), { cause });
      },
    );
    if ("result" in reply) return reply.result as Awaited<ReturnType<TableTasks[Name]>>;
    throw new DocentError(reply.kind, reply.cause);
  };
}

/** One thread, which keeps the tables that were asked about last and never waits for a file. */
export const forQuestion = tableThreads(1, 600_000);

/** For files and maps: a thread each, so that none waits for another. One is kept across the files of a folder. */
export const apart = tableThreads(Infinity, 30_000);
