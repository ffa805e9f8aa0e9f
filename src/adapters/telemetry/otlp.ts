import { hostname } from "node:os";
import { resourceFromAttributes } from "@opentelemetry/resources";
import type { Log } from "../../core/log.js";
import { logEntryOf } from "./entry.js";
import { Metrics } from "./metrics.js";
import { Traces } from "./traces.js";

export interface OtlpOptions {
  tracesUrl?: string;
  metricsUrl?: string;
  protocol: "http/protobuf" | "http/json";
  headers: Record<string, string>;
  resource: Record<string, string>;
}

export interface Otlp {
  record: Log;
  /** Sends what is left. It never rejects. */
  close(): Promise<void>;
}

/**
 * The timeout of one batch, with its retries. It is also the longest that an unreachable collector can delay a
 * shutdown.
 */
const SEND_TIMEOUT_MS = 5000;

interface Exporter<Batch> {
  export(batch: Batch, done: (result: { code: number; error?: Error }) => void): void;
}

/** Turns log lines into traces and metrics. `onSent` hears of each batch, with the cause if it did not arrive. */
export async function startOtlp(
  options: OtlpOptions,
  onSent: (signal: string, failure?: string) => void,
): Promise<Otlp> {
  const { tracesUrl, metricsUrl, headers } = options;
  const [{ OTLPTraceExporter }, { OTLPMetricExporter }] = await (options.protocol === "http/json"
    ? Promise.all([
        import("@opentelemetry/exporter-trace-otlp-http"),
        import("@opentelemetry/exporter-metrics-otlp-http"),
      ])
    : Promise.all([
        import("@opentelemetry/exporter-trace-otlp-proto"),
        import("@opentelemetry/exporter-metrics-otlp-proto"),
      ]));
  // Counters are cumulative for each instance id, so every process needs an id of its own.
  const resource = resourceFromAttributes({
    "service.instance.id": `${hostname()}-${process.pid}`,
    ...options.resource,
  });
  const to = (url: string) => ({ url, headers, timeoutMillis: SEND_TIMEOUT_MS });

  function watched<E extends Exporter<never>>(signal: string, exporter: E): E {
    const send = exporter.export.bind(exporter);
    exporter.export = (batch, done) =>
      send(batch, (result) => {
        onSent(signal, result.code === 0 ? undefined : causeOf(result.error));
        done(result);
      });
    return exporter;
  }

  const sinks = [
    ...(tracesUrl ? [new Traces(resource, watched("traces", new OTLPTraceExporter(to(tracesUrl))))] : []),
    ...(metricsUrl ? [new Metrics(resource, watched("metrics", new OTLPMetricExporter(to(metricsUrl))))] : []),
  ];
  return {
    record(...line) {
      const entry = logEntryOf(...line);
      for (const sink of sinks) sink.record(entry);
    },
    async close() {
      await Promise.allSettled(sinks.map((sink) => sink.close()));
    },
  };
}

/** A collector's own words are never passed on: they may repeat the token. */
function causeOf(error: unknown): string {
  const { code } = { ...(error as { code?: unknown }) };
  if (code === 401 || code === 403) return `The collector refused access (${code}). Check OTEL_EXPORTER_OTLP_HEADERS.`;
  const what = typeof code === "number" ? `refused the data (${code})` : "could not be reached, or is busy";
  return `The collector ${what}. Check that OTEL_EXPORTER_OTLP_ENDPOINT is its address for OTLP over HTTP, usually on port 4318.`;
}
