// The CPU time of typing, loading and querying a large sheet. Run "npm run build" first.
import { apart, forQuestion } from "../../dist/tables/worker/threads.js";
import { headOf } from "../../dist/tables/store/derived-file.js";

const ROWS = 200_000;

async function timed(name, work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name}: ${((user + system) / 1e6).toFixed(1)} s`);
  return result;
}

const rowAt = (_, at) =>
  `${at},2024-0${1 + (at % 9)}-15,Customer ${at % 5000},Region ${at % 5},Part ${at % 300},${at % 9},$${(at % 9999) / 100},n${at}`;
const lines = ["Id,Date,Customer,Region,Product,Quantity,Amount,Reference", ...Array.from({ length: ROWS }, rowAt)];
const file = { file: "orders.csv", content: Buffer.from(lines.join("\n")) };

const bytes = await timed("Typing and storing", () => apart("derive", [file, []]));
const contents = { ...headOf(bytes).head.sheets[0], rows: [{ bytes, sheet: 0 }] };
const query = {
  where: [],
  groups: [{ column: "Region" }],
  measures: [{ aggregate: "sum", column: "Amount" }],
  select: [],
};
await timed("The first sum by group", () => forQuestion("query", ["orders", query, contents]));
await timed("The next one", () => forQuestion("query", ["orders", query]));
