import type { Log } from "../../core/log.js";

/** The parts of a log line that may be sent as telemetry. */
export interface LogEntry {
  /** For a "stage" event the name of the stage, and otherwise that of the event. */
  name: string;
  level: Parameters<Log>[0];
  /** In milliseconds since 1970. For a line with no duration, `start` equals `end`. */
  start: number;
  end: number;
  timed: boolean;
  /** The request, turn, question or document that the line belongs to. */
  work?: { kind: string; id: string };
  /** Values from small fixed sets, which metrics can be grouped by. */
  labels: Record<string, string>;
  counts: Record<string, number | boolean>;
}

/** The id fields by which lines are grouped into a trace. A line with several is grouped by the first. */
const IDS = ["request", "turn", "question", "document"];
/** The only fields whose text is sent. A `cause` is not among them, since it may name a file. */
const LABELS = ["step", "kind", "outcome", "method", "route", "status"];
/** Allows only short identifiers, so that a user's text is not sent even if it ends up in one of these fields. */
const isWord = (value: unknown): value is string => typeof value === "string" && /^[\w./:-]{1,64}$/.test(value);

export function logEntryOf(...[level, event, fields = {}]: Parameters<Log>): LogEntry {
  const { ms, stage, ...others } = fields;
  const end = performance.timeOrigin + performance.now();
  const timed = typeof ms === "number" && ms >= 0;
  const name = event === "stage" && isWord(stage) ? stage : event;
  const entry: LogEntry = { name, level, start: timed ? end - ms : end, end, timed, labels: {}, counts: {} };
  for (const [key, value] of Object.entries(others)) {
    if (LABELS.includes(key) && isWord(typeof value === "number" ? String(value) : value))
      entry.labels[key] = String(value);
    else if (typeof value === "boolean" || Number.isFinite(value)) entry.counts[key] = value as number | boolean;
  }
  const kind = IDS.find((key) => isWord(fields[key]));
  return kind ? { ...entry, work: { kind, id: fields[kind] as string } } : entry;
}
