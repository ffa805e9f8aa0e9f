import { distance } from "fastest-levenshtein";
import { fold } from "../../core/language.js";
import type { TableSource } from "../../core/ports/table-source.js";
import type { Query } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { wordSpansIn } from "../query/terms.js";
import { queryInWords } from "../render/query-words.js";
import { questionOf } from "../render/question-of.js";
import { IN_ENGLISH } from "../render/wording.js";
import { measureOf } from "./draft.js";
import { planFor } from "./plan-for.js";
import type { Plan } from "./plan.js";
import { mentionsIn } from "./words/mentions.js";

const MOST_CHOICES = 3;
/** Of more readings than this, the rest are not tried. */
const MOST_TRIED = 6;

/** Two things that any table of its kind can be asked. */
function examplesFor(table: TableOutline): Query[] {
  const { roles } = mentionsIn(table);
  const categories = table.columns.filter((each) => roles.valuesOf(each).length > 1 && !roles.isUnique(each));
  const category = roles.names("category", "department") ?? categories.find(({ type }) => type === "text");
  const figure = roles.money() ?? roles.money("outgoing") ?? roles.figures.map((column) => ({ column }))[0];
  const blank = { where: [], select: [], groups: category ? [{ column: category.name }] : [] };
  const measures = figure ? [measureOf(roles.usual(figure) ?? "average", figure)] : [];
  return [...measures, { aggregate: "count" } as const].map((measure) => ({ ...blank, measures: [measure] }));
}

/** The question with each strange word that is one letter off a word of the table put right. */
function respelt(question: string, { table, strange }: Plan): string[] {
  const texts = [...table.columns.map(({ name }) => name), ...table.profile.columns.flatMap(({ samples }) => samples)];
  const known = wordSpansIn(texts.join(" ")).map(({ text }) => text);
  const isNear = (word: string) => (own: string) => word.length > 3 && distance(fold(own), fold(word)) === 1;
  const words = strange.flatMap((run) => run.split(" "));
  const right = words.reduce((all, word) => all.replace(word, () => known.find(isNear(word)) ?? word), question);
  return right === question ? [] : [right];
}

/** Questions to offer in place of one with no plan: its readings, or else examples. Each has been planned, among all the tables. */
export async function choicesFor(source: TableSource, asked: string, failed: Plan, tables: readonly TableOutline[]) {
  const { table } = failed;
  const queryOf = async (question: string, among = tables) => {
    const [best] = await planFor(source, question, among);
    return best && "query" in best && best.table.id === table.id ? best.query : undefined;
  };
  const said = (query?: Query) => query && queryInWords(IN_ENGLISH, query, table, { row: false, line: false });
  const worded = async (query: Query | undefined, own?: string) => {
    const plain = query && (own ?? questionOf(query, table));
    const named = plain && `${plain.replace("?", "")} in ${table.name.split("/").at(-1) ?? ""}?`;
    for (const question of plain && named ? [plain, named] : [])
      if (said(await queryOf(question)) === said(query)) return [question];
    return [];
  };
  const { readings: questions = [], isWorded = false } = "unclear" in failed ? failed.unclear : {};
  const offered: string[] = [];
  for (const question of respelt(asked, failed)) offered.push(...(await worded(await queryOf(question), question)));
  const isMisspelt = offered.length > 0;
  for (const question of questions.slice(0, MOST_TRIED))
    offered.push(...(await worded(await queryOf(question, table.parts ?? [table]), isWorded ? question : undefined)));
  const isAmbiguous = !isMisspelt && new Set(offered).size > 1;
  if (!isAmbiguous) for (const query of examplesFor(table)) offered.push(...(await worded(query)));
  return { choices: [...new Set(offered)].slice(0, MOST_CHOICES), isAmbiguous };
}
