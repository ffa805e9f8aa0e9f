import { DocentError } from "../../core/errors.js";
import { HEAP_MB } from "../../core/limits.js";
import type { ReadBatch, ReadRequest, Survey, SurveyRequest, WorkerCall, WorkerReply } from "../reading.js";
import { ThreadEnded, Threads } from "../threads.js";

/** A page takes seconds at most, even by OCR, so this much silence means a hang and not a busy machine. */
const DEADLINE_MS = 120_000;
/** Spans the gaps between the files of a folder. */
const IDLE_MS = 30_000;

const OUT_OF_MEMORY = "It needs more memory to read than one file may use. Split it into smaller files and add those.";

export interface ReadOptions {
  signal?: AbortSignal;
  /** The longest wait for one page, or one batch of a file without pages. */
  deadlineMs?: number;
  heapMb?: number;
}

const readersWith = (heapMb: number) =>
  new Threads<WorkerCall, WorkerReply>({ script: "ingest/read/worker.js", heapMb, idleMs: IDLE_MS });
const READERS = readersWith(HEAP_MB);

/** Keeps a thread with the PDF reader loaded, so that a file which someone waits for need not wait for that too. */
export const keepReaderReady = () => READERS.standBy("prepare");

function borrow({ signal, deadlineMs = DEADLINE_MS, heapMb }: ReadOptions) {
  const loan = (heapMb ? readersWith(heapMb) : READERS).borrow({ signal, deadlineMs });
  const call = (message: WorkerCall) => {
    const reply = loan.call(message).catch((error: unknown) => {
      throw error instanceof ThreadEnded && error.why === "memory" ? new DocentError("file", OUT_OF_MEMORY) : error;
    });
    // It may fail while the caller is busy with the batch before; the failure is met where it is awaited.
    reply.catch(() => undefined);
    return reply;
  };
  return { ...loan, call };
}

/**
 * Reads and splits a file off the event loop, at most one batch ahead of the caller.
 * A `DocentError` of kind `file` means that the file cannot be read; any other error may pass on another try.
 */
export async function* readInWorker(request: ReadRequest, options: ReadOptions = {}): AsyncGenerator<ReadBatch> {
  const thread = borrow(options);
  let finished = false;
  try {
    const { file, content, range, ocr, given, picturesLater, ownPages } = request;
    let reply = await thread.call({ file, content, range, ocr, given, picturesLater, ownPages });
    while ("batch" in reply) {
      const next = thread.call("next");
      yield reply.batch;
      options.signal?.throwIfAborted();
      reply = await next;
    }
    finished = true;
    if ("refused" in reply) throw new DocentError("file", reply.refused);
  } finally {
    thread.giveBack(finished);
  }
}

/** Counts the pages of a PDF or a picture, and finds those that need text recognition. It fails as `readInWorker` does. */
export async function surveyInWorker(
  { file, content, range }: SurveyRequest,
  options: ReadOptions = {},
): Promise<Survey | undefined> {
  const thread = borrow(options);
  let finished = false;
  try {
    const reply = await thread.call({ survey: { file, content, range } });
    finished = true;
    if ("refused" in reply) throw new DocentError("file", reply.refused);
    return "survey" in reply ? reply.survey : undefined;
  } finally {
    thread.giveBack(finished);
  }
}
