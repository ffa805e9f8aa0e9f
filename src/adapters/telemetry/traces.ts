import { createHash, randomBytes } from "node:crypto";
import { ROOT_CONTEXT, SpanStatusCode, trace, TraceFlags, type Tracer } from "@opentelemetry/api";
import type { Resource } from "@opentelemetry/resources";
import { BatchSpanProcessor, TracerProvider, type SpanExporter } from "@opentelemetry/sdk-trace";
import type { LogEntry } from "./entry.js";

/**
 * The log does not say when a piece of work ends. Its trace is closed after this long without a line, which is longer
 * than a slow chat model takes.
 */
const SILENCE_MS = 90_000;
const MOST_OPEN = 2000;

interface Ids {
  traceId: string;
  spanId: string;
}

interface Root extends Ids {
  work: NonNullable<LogEntry["work"]>;
  start: number;
  end: number;
  failed: boolean;
  timer: NodeJS.Timeout;
}

const randomHex = (bytes: number) => randomBytes(bytes).toString("hex");

/**
 * Turns each log line into a span, under one root span for each piece of work. The root is sent last, and covers the
 * time of its children.
 */
export class Traces {
  private readonly provider: TracerProvider;
  private readonly tracer: Tracer;
  private readonly open = new Map<string, Root>();
  /** The ids for the span that is being started. The SDK takes ids only from its generator, which reads them here. */
  private promised?: Ids;

  constructor(resource: Resource, exporter: SpanExporter) {
    this.provider = new TracerProvider({
      resource,
      spanProcessors: [new BatchSpanProcessor({ exporter })],
      idGenerator: {
        generateTraceId: () => this.promised?.traceId ?? randomHex(16),
        generateSpanId: () => this.promised?.spanId ?? randomHex(8),
      },
    });
    this.tracer = this.provider.getTracer("docent");
  }

  record(entry: LogEntry): void {
    const { name, level, start, end, work, labels, counts } = entry;
    const root = work && this.rootOf(work, entry);
    const parent = root && { traceId: root.traceId, spanId: root.spanId, traceFlags: TraceFlags.SAMPLED };
    const attributes = Object.entries({ ...labels, ...counts, level }).map(
      ([key, value]) => [`docent.${key}`, value] as const,
    );
    const span = this.tracer.startSpan(
      name,
      { startTime: start, attributes: Object.fromEntries(attributes) },
      parent ? trace.setSpanContext(ROOT_CONTEXT, parent) : ROOT_CONTEXT,
    );
    if (level === "error") span.setStatus({ code: SpanStatusCode.ERROR });
    span.end(end);
  }

  close(): Promise<void> {
    for (const root of this.open.values()) this.finish(root);
    return this.provider.shutdown();
  }

  private rootOf(work: Root["work"], { start, end, level }: LogEntry): Root {
    const root: Root = this.open.get(work.id) ?? {
      // Derived from the work's id, so that all processes that handle it write to the same trace.
      traceId: createHash("sha256").update(work.id).digest("hex").slice(0, 32),
      spanId: randomHex(8),
      work,
      start,
      end,
      failed: false,
      timer: setTimeout(() => this.finish(root), SILENCE_MS).unref(),
    };
    Object.assign(root, { start: Math.min(root.start, start), end, failed: root.failed || level === "error" });
    root.timer.refresh();
    this.open.set(work.id, root);
    const [oldest] = this.open.values();
    if (oldest && this.open.size > MOST_OPEN) this.finish(oldest);
    return root;
  }

  private finish(root: Root) {
    const { work, start, end, failed, timer } = root;
    clearTimeout(timer);
    this.open.delete(work.id);
    this.promised = root;
    const attributes = { [`docent.${work.kind}`]: work.id };
    const span = this.tracer.startSpan(work.kind, { startTime: start, attributes }, ROOT_CONTEXT);
    this.promised = undefined;
    if (failed) span.setStatus({ code: SpanStatusCode.ERROR });
    span.end(end);
  }
}
