import type { Block } from "../../core/page.js";
import { raised, struck, tidy } from "./clean.js";
import { withAddress } from "./link.js";

/** The formatting that changes what text means. */
export interface RunFormat {
  struck?: boolean;
  raised?: boolean;
  /** The address that it leads to. */
  link?: string;
  /** It is the prompt of a form's field that nobody has filled in. */
  unfilled?: boolean;
}

/** A stretch of text in one format. Editors cut a phrase into runs wherever it was once edited. */
export interface Run extends RunFormat {
  text: string;
}

const unfilled = (text: string) => (text.trim() ? ` [not filled in: ${text.trim()}] ` : text);

/** From the outermost mark to the innermost. */
const MARKS: [keyof RunFormat, (text: string, first: Run) => string][] = [
  ["struck", struck],
  ["unfilled", unfilled],
  ["link", (text, { link }) => withAddress(text, link)],
  ["raised", (text) => raised(text.replace("−", "-").trimEnd()) + text.slice(text.trimEnd().length)],
];

/** Neighbours that agree in a format. A space between two that agree does not part them. */
function stretchesOf(runs: Run[], format: keyof RunFormat): Run[][] {
  const stretches: Run[][] = [];
  const valueOf = (run: Run | undefined) => (run?.[format] === false ? undefined : run?.[format]);
  for (const [at, run] of runs.entries()) {
    const open = stretches.at(-1);
    const isBridge = format !== "raised" && run.text.trim() === "" && valueOf(runs[at + 1]) === valueOf(open?.[0]);
    if (open && (isBridge || valueOf(run) === valueOf(open[0]))) open.push(run);
    else stretches.push([run]);
  }
  return stretches;
}

function marked(runs: Run[], level: number): string {
  const [format, mark] = MARKS[level] ?? [];
  if (!format || !mark) return runs.map(({ text }) => text).join("");
  if (!runs.some((run) => run[format])) return marked(runs, level + 1);
  return stretchesOf(runs, format)
    .map((stretch) => {
      const text = marked(stretch, level + 1);
      return stretch[0]?.[format] ? mark(text, stretch[0]) : text;
    })
    .join("");
}

/** Runs as plain text that says what their formatting did. White space stays as it is. */
export const textOfRuns = (runs: Run[]): string =>
  marked(
    runs.filter(({ text }) => text !== ""),
    0,
  );

/** A heading stands over every passage of its section, so its links' addresses go on a line below it. */
export function headingBlocks(runs: Run[], level: number, number?: string): Block[] {
  const text = tidy(textOfRuns(runs.map((run) => ({ ...run, link: undefined }))));
  if (text === "") return [];
  const heading: Block = { kind: "heading", level, text: number ? `${number} ${text}` : text };
  const linked = tidy(textOfRuns(runs));
  return linked === text ? [heading] : [heading, { kind: "paragraph", text: linked }];
}
