import type { Document } from "../../core/document.js";
import { estimateTokens } from "../../core/ports/chat-model.js";
import type { Source } from "../excerpt.js";
import type { Budget } from "./budget.js";
import { showHits } from "./hits.js";
import { quoted } from "./inert.js";
import { wholeOf } from "./passages.js";
import type { Run } from "./run.js";
import { showTableResult } from "./tools/tables.js";
import type { Toolbox } from "./tools/toolbox.js";

interface Wanted {
  /** The files that were named or just attached. */
  atHand: readonly Document[];
  /** What the first search found. */
  found: readonly Source[];
  budget: Budget;
  /** The tokens for all of them together. */
  room: number;
}

/** What the last answer stood on, the files at hand if they fit, and the first search's results. */
export async function firstSources(
  run: Run,
  toolbox: Toolbox,
  { atHand, found, budget, room }: Wanted,
): Promise<string> {
  const { context, asking, sources, tables } = run;
  const { index } = context.ports;
  const texts: string[] = [];
  const add = (text: string) => {
    room -= estimateTokens(text);
    if (text) texts.push(text);
  };
  const floor = room - budget("wholeFiles");
  const tabular = new Set(
    [...(tables?.named.values() ?? [])].flatMap(({ kind, sources }) =>
      kind === "sheet" ? sources.map(({ id }) => id) : [],
    ),
  );
  for (const document of atHand) {
    const tokens = Math.min(room, room - floor, tabular.has(document.id) ? budget("wholeTable") : Infinity);
    add(sources.show((await wholeOf(index, document, tokens)) ?? [], room).text);
  }
  add(await lastSources(run, toolbox, Math.min(room, budget("lastSources"))));
  if (tables && !toolbox.has("query_table")) {
    const planned = await tables.plan(asking.question);
    if (planned) add(showTableResult(run, planned, room / 2));
  }
  add(
    await showHits(
      index,
      sources,
      found,
      toolbox.has("search") ? Math.min(room, budget("hits")) : Math.min(room, 3 * budget("hits")),
    ),
  );
  return texts.length > 0 ? [...texts, extentOf(sources.all)].join("\n") : "The first search found nothing.";
}

/** They are looked up and worked out anew, so none is used that the asker may no longer see. */
async function lastSources({ context, asking, sources }: Run, toolbox: Toolbox, tokens: number): Promise<string> {
  // A question back, or a refusal, does not end the subject of the answer before it.
  const { passages = [], calls = [] } = asking.turns.slice(-2).findLast(({ files }) => files.length > 0) ?? {};
  const texts = [];
  for (const call of calls) texts.push(await toolbox.execute(call, tokens / 2 / calls.length));
  const again: Source[] = [];
  for (const { document: id, ordinal } of passages) {
    const document = context.documents.find((each) => each.id === id);
    const [passage] = document ? await context.ports.index.range(id, ordinal, ordinal) : [];
    if (document && passage) again.push({ document, passage });
  }
  return [...texts, sources.show(again, tokens - estimateTokens(texts.join())).text].filter(Boolean).join("\n");
}

/** Tells the model which files it has whole, so that it knows when a list or a summary needs more. */
function extentOf(shown: readonly Source[]): string {
  const passages = shown.filter(({ passage }) => passage.ordinal >= 0);
  const whole = [...new Set(passages.map(({ document }) => document))].filter(
    (document) => passages.filter((source) => source.document === document).length === document.passages,
  );
  const names = whole.map(({ file }) => quoted(file)).join(", ");
  return whole.length > 0
    ? `You have all of ${names}, and of any other file only excerpts.`
    : "These are only excerpts.";
}
