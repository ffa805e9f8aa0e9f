import type { Counter, Histogram } from "@opentelemetry/api";
import type { Resource } from "@opentelemetry/resources";
import { MeterProvider, PeriodicExportingMetricReader, type PushMetricExporter } from "@opentelemetry/sdk-metrics";
import type { LogEntry } from "./entry.js";

/** Histogram buckets, which range from the time of a keyword search to that of reading a long scan. */
const BUCKET_SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 25, 60, 150, 600];

/** Counts lines, and sums up their times and tokens. */
export class Metrics {
  private readonly provider: MeterProvider;
  private readonly events: Counter;
  private readonly duration: Histogram;
  private readonly tokens: Counter;

  constructor(resource: Resource, exporter: PushMetricExporter) {
    this.provider = new MeterProvider({ resource, readers: [new PeriodicExportingMetricReader({ exporter })] });
    const meter = this.provider.getMeter("docent");
    this.events = meter.createCounter("docent.events", { unit: "{event}", description: "Lines of the log" });
    this.tokens = meter.createCounter("docent.tokens", { unit: "{token}", description: "Tokens of the chat model" });
    this.duration = meter.createHistogram("docent.duration", {
      unit: "s",
      description: "The time that a stage, a request or a job took",
      advice: { explicitBucketBoundaries: BUCKET_SECONDS },
    });
  }

  record({ name, level, start, end, timed, labels, counts }: LogEntry): void {
    this.events.add(1, { name, level, ...labels });
    if (timed) this.duration.record((end - start) / 1000, { name, ...labels });
    for (const direction of ["input", "output"]) {
      const tokens = counts[`${direction}Tokens`];
      if (typeof tokens === "number") this.tokens.add(tokens, { name, direction });
    }
  }

  close(): Promise<void> {
    return this.provider.shutdown();
  }
}
