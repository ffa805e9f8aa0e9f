import type { ResultTable } from "../../core/answer.js";
import type { ColumnReport } from "./ledger.js";

export interface Enriched {
  table: string;
  service: string;
  columns: ColumnReport[];
  requests: number;
  /** Why the run gave up before its end. */
  stopped?: string;
  /** The first rows that have a new cell, beside what it was made from. */
  preview: ResultTable;
}
