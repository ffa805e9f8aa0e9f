import pLimit from "p-limit";
import { DocentError, messageOf } from "../../core/errors.js";
import { Threads } from "../threads.js";
import { isDrawable, namesDrawable } from "./drawable.js";
import type { Drawing, DrawReply, DrawRequest } from "./drawing.js";

/** A scan's words are recognised again, which takes some seconds. This much longer is a hang. */
const DEADLINE_MS = 90_000;

const painters = new Threads<DrawRequest, DrawReply>({
  script: "ingest/draw/draw-worker.js",
  // Holds the words of the densest page. Pictures and PDFium's memory lie outside the heap.
  heapMb: 512,
  // Spans the pauses of a person who turns pages. Ending the thread forgets all words.
  idleMs: 60_000,
});
const inTurn = pLimit(1);

/**
 * Draws a page of a PDF or a picture off the event loop, one at a time, and finds the quote on it.
 * Other content gives nothing. A page that the file does not have is a `DocentError` of kind `input`.
 */
export async function drawPage(request: DrawRequest, { deadlineMs = DEADLINE_MS } = {}): Promise<Drawing | undefined> {
  const { content, page, inner } = request;
  const isOwn = isDrawable(content);
  if (!isOwn && !(inner && namesDrawable(inner.label))) return undefined;
  const reply = await inTurn(() =>
    painters.call(isOwn ? { ...request, inner: undefined } : request, { deadlineMs }),
  ).catch((cause: unknown) => {
    throw new DocentError("file", `Page ${page} could not be drawn. ${messageOf(cause)}`, { cause });
  });
  if ("refused" in reply) throw new DocentError(reply.kind, reply.refused);
  return reply.drawing;
}
