import { visit } from "jsonc-parser";
import { DocentError } from "../../core/errors.js";
import { MAX_NESTING } from "../../core/limits.js";
import type { Block } from "../../core/page.js";
import { allowanceOf, tooDeep, type Allowance } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { tidy, unfenced } from "./clean.js";
import { decodeText } from "./decode.js";
import { joinCells } from "./rows.js";

/** Values are text as the file spells it, so that a long id or "1.50" keeps its digits. */
type Value = string | Value[] | Map<string, Value>;

/** Each value is printed after its path, so a runaway path keeps only its end. */
const MAX_PATH_CHARS = 120;
/** Records that fill less of their joint columns than this are too unlike for a table. */
const MIN_FILLED_SHARE = 0.4;

/** The value, or the line of the first fault. Comments and trailing commas are let through. */
function parse(source: string): { value: Value } | { line: number } {
  const top: Value[] = [];
  const open: Exclude<Value, string>[] = [top];
  let key = "";
  const add = (value: Value) => {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(parent.has(key) ? `${key} (${parent.size + 1})` : key, value);
    if (typeof value !== "string" && open.push(value) > MAX_NESTING + 1) throw tooDeep();
  };
  try {
    const visitor: Parameters<typeof visit>[1] = {
      onObjectBegin: () => add(new Map()),
      onArrayBegin: () => add([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name) => (key = tidy(name)),
      onLiteralValue: (value: unknown, start, length) =>
        add(typeof value === "string" ? tidy(value) : value === null ? "" : source.slice(start, start + length)),
      onError(_code, _start, _length, line) {
        throw new SyntaxError("Not JSON", { cause: line + 1 });
      },
    };
    visit(source, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (error instanceof SyntaxError) return { line: error.cause as number };
    throw error;
  }
  return { value: top[0] ?? "" };
}

/** Quotes NaN and Infinity, which Python writes although JSON does not allow them. */
function withNumbersQuoted(source: string): string {
  if (!/NaN|Infinity/.test(source)) return source;
  let inString = false;
  return source.replace(/\\.|"|(-?Infinity|NaN)/g, (found, number?: string) => {
    if (found === '"') inString = !inString;
    return number && !inString ? `"${number}"` : found;
  });
}

function valueOf(written: string): Value {
  const source = withNumbersQuoted(written);
  let parsed = parse(source);
  // JSON Lines: a whole value on each line.
  if ("line" in parsed && /[}\]][ \t]*\n\s*[{[]/.test(source))
    parsed = parse(`[${source.replace(/(?<=[}\]])(?=[ \t]*\n\s*[{[])/g, ",")}\n]`);
  if ("value" in parsed) return parsed.value;
  throw new DocentError(
    "file",
    `It is not valid JSON, or is cut short: see line ${parsed.line}. Mend it and add it again.`,
  );
}

function pathTo(path: string, key: string): string {
  const whole = path ? `${path}.${key}` : key;
  return whole.length > MAX_PATH_CHARS ? tidy(`…${whole.slice(-MAX_PATH_CHARS)}`) : whole;
}

const isPlainList = (list: Value[]): list is string[] => list.every((entry) => typeof entry === "string");

/** An object's values by their paths. A list of plain values is one value, and only other lists are left as lists. */
function fieldsOf(value: Value, path = "", fields = new Map<string, string | Value[]>()) {
  if (value instanceof Map) for (const [key, inner] of value) fieldsOf(inner, pathTo(path, key), fields);
  else
    fields.set(
      fields.has(path) ? `${path} (${fields.size + 1})` : path,
      Array.isArray(value) && isPlainList(value) ? value.join(", ") : value,
    );
  return fields;
}

function tableOf(list: Value[], allowance: Allowance): Block[] | undefined {
  if (list.every((entry): entry is string[] => Array.isArray(entry) && isPlainList(entry))) {
    allowance.takeCells(list.reduce((sum, cells) => sum + cells.length, 0));
    return list.map((cells) => ({ kind: "row", text: joinCells(cells) }));
  }
  if (list.length < 2 || !list.every((entry) => entry instanceof Map)) return undefined;
  const records = list.map((entry) => fieldsOf(entry));
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const filled = records.reduce((sum, { size }) => sum + size, 0);
  if (filled < records.length * columns.length * MIN_FILLED_SHARE) return undefined;
  if (records.some((record) => [...record.values()].some(Array.isArray))) return undefined;
  allowance.takeCells(records.length * columns.length);
  const rows = records.map((record) => columns.map((column) => (record.get(column) ?? "") as string));
  return [columns, ...rows].map((cells, at) => ({
    kind: "row",
    ...(at === 0 && { header: true }),
    text: joinCells(cells),
  }));
}

function addBlocks(value: Value, path: string, level: number, blocks: Block[], allowance: Allowance): void {
  const fields = [...fieldsOf(value)];
  // Plain values come first, so that none stands under the heading of a list beside it.
  for (const [name, inner] of fields) {
    if (typeof inner === "string" && inner !== "")
      blocks.push({ kind: "paragraph", text: name ? `${name}: ${inner}` : inner });
  }
  for (const [name, list] of fields) {
    if (typeof list === "string") continue;
    const place = name ? pathTo(path, name) : path;
    const table = tableOf(list, allowance);
    if (table && place) blocks.push({ kind: "heading", level, text: place });
    for (const row of table ?? []) if (/[^\s|]/.test(row.text)) blocks.push(row);
    for (const [at, entry] of table ? [] : list.entries()) {
      const own = pathTo("", `${place || "Entry"} ${at + 1}`);
      if (list.length > 1 || place) blocks.push({ kind: "heading", level, text: own });
      addBlocks(entry, list.length > 1 || place ? own : "", level + 1, blocks, allowance);
    }
  }
}

export const readJson: Reader = (request) => {
  const blocks: Block[] = [];
  addBlocks(valueOf(unfenced(decodeText(request.content))), "", 1, blocks, allowanceOf(request));
  return { totalPages: 0, pages: [{ blocks }] };
};
