import { endsSentence, startsMidSentence } from "../wording.js";
import { cutWhere } from "./sorted.js";
import { composeAccents, rowsOf, textOfRow, type Span, type SpanRow, type Word } from "./spans.js";

/** Lines are numbered one by one, or every so many. */
const STEPS = [1, 2, 3, 5, 10];
const MIN_NUMBERS = 2;
const MIN_BLANK_LINES = 3;
/** Court paper numbers this many lines or more, evenly, whatever is typed beside them. */
const MIN_RULED_LINES = 20;
/** The least share of the numbered lines that go on with a sentence, which a list's entries and a table's rows do not. */
const MIN_FLOWING = 0.25;
const PROSE_CHARS = 25;

interface Numbered {
  row: SpanRow;
  word: Word;
  value: number;
}

function without(word: Word, row: SpanRow): Span[] {
  return row.spans.flatMap((span) => {
    if (!span.words.includes(word)) return [span];
    const words = span.words.filter((other) => other !== word);
    const [first, last] = [words[0], words.at(-1)];
    const text = composeAccents(words.map((other) => other.text).join(" "));
    return first && last ? [{ ...span, words, text, left: first.left, right: last.right }] : [];
  });
}

/** Whether numbers that count up in a margin count lines, and not entries or rows. */
function countsLines(run: Numbered[], rows: SpanRow[]): boolean {
  const step = (run[1]?.value ?? 0) - (run[0]?.value ?? 0);
  if (run.length < MIN_NUMBERS || !STEPS.includes(step)) return false;
  if (run.some(({ value }, at) => at > 0 && value - (run[at - 1]?.value ?? 0) !== step)) return false;
  const rest = new Map(run.map(({ row, word }) => [row, { ...row, spans: without(word, row) }]));
  const beside = rows.slice(rows.indexOf(run[0]?.row as SpanRow), rows.indexOf(run.at(-1)?.row as SpanRow) + 1);
  const lines = beside.map((row) => rest.get(row) ?? row).filter(({ spans }) => spans.length > 0);
  // Two numbers could be anything, unless they are as many lines apart as they say.
  if (run.length === MIN_NUMBERS && beside.length !== step + 1) return false;
  const texts = lines.map(textOfRow);
  const pitches = run.slice(1).map(({ row }, at) => row.y - (run[at]?.row.y ?? 0));
  const isEven = pitches.every((pitch) => Math.abs(pitch - (pitches[0] ?? 0)) < pitch / 3);
  const alone = [...rest.values()].filter(({ spans }) => spans.length === 0).length;
  if (step === 1 && run.length >= MIN_RULED_LINES && isEven && alone >= MIN_BLANK_LINES && lines.length > 0)
    return true;
  const flows = (line: SpanRow, at: number) => {
    const above = texts[at - 1] ?? "";
    return (
      line.spans.length <= 2 &&
      above.length >= PROSE_CHARS &&
      !endsSentence(above) &&
      startsMidSentence(texts[at] ?? "")
    );
  };
  const flowing = new Set(lines.filter(flows));
  const numbered = [...rest.values()].filter(({ spans }) => spans.length > 0);
  const hasSentences = texts.some((text) => endsSentence(text) || text.includes(". "));
  const isTable = lines.filter(({ spans }) => spans.length > 1).length > lines.length / 2;
  const breaks = numbered.filter((line) => flowing.has(line)).length;
  return hasSentences && !isTable && breaks >= Math.max(step === 1 ? 2 : 1, numbered.length * MIN_FLOWING);
}

function numbersIn(rows: SpanRow[], side: "left" | "right"): Numbered[] {
  const outermost = side === "left" ? 0 : -1;
  const numbers = rows.flatMap((row) => {
    const span = row.spans.at(outermost);
    const word = span?.lattice ? undefined : span?.words.at(outermost);
    const isNumber =
      word && word.text.length <= 5 && Array.from(word.text).every((digit) => digit >= "0" && digit <= "9");
    return isNumber ? [{ row, word, value: Number(word.text) }] : [];
  });
  if (!numbers.some(({ value }, at) => STEPS.includes(value - (numbers[at - 1]?.value ?? NaN)))) return [];
  // The margin is what lies beyond nearly all other words: a header or a footer may reach into it.
  const own = new Set(numbers.map(({ word }) => word));
  const outwards = (place: number) => (side === "left" ? -place : place);
  const edges = rows
    .flatMap(
      ({ spans }) =>
        spans
          .flatMap(({ words }) => words)
          .filter((word) => !own.has(word))
          .at(outermost) ?? [],
    )
    .map((word) => outwards(word[side]))
    .sort((a, b) => b - a);
  const edge = edges[Math.floor(edges.length / 5)] ?? Infinity;
  const inMargin = numbers.filter(({ word }) => outwards(word[side === "left" ? "right" : "left"]) > edge);
  return cutWhere(inMargin, (a, b) => a.value <= b.value || a.value - b.value > Math.max(...STEPS))
    .filter((run) => countsLines(run, rows))
    .flat();
}

/** A page's rows without the numbers that bills, court papers and drafts print beside their lines. */
export function withoutLineNumbers(rows: SpanRow[]): SpanRow[] {
  return (["left", "right"] as const).reduce((kept, side) => {
    const numbers = new Map(numbersIn(kept, side).map(({ row, word }) => [row, without(word, row)]));
    return numbers.size > 0 ? rowsOf(kept.flatMap((row) => numbers.get(row) ?? row.spans)) : kept;
  }, rows);
}
