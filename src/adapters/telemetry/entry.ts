import type { Log } from "../../core/log.js";

/** All that telemetry may know of a log line. */
export interface LogEntry {
  /** The stage if it is one, or else the event. */
  name: string;
  level: Parameters<Log>[0];
  /** In milliseconds since 1970. A line with no duration starts when it ends. */
  start: number;
  end: number;
  timed: boolean;
  /** The piece of work that it belongs to, as the log names it. */
  work?: { kind: string; id: string };
  /** Words from small fixed sets, fit to group by. */
  labels: Record<string, string>;
  counts: Record<string, number | boolean>;
}

/** The fields that tie lines together, widest first. */
const IDS = ["request", "turn", "question", "document"];
/** The only fields whose text is sent. A `cause` is not among them, since it may name a file. */
const LABELS = ["step", "kind", "outcome", "method", "route", "status"];
/** Keeps out running text, should a field of one of those names ever hold some. */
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
