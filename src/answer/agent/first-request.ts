import type { Document } from "../../core/document.js";
import { detectLanguage } from "../../core/language.js";
import { shorten } from "../../core/markdown.js";
import { estimateTokens, type ChatMessage } from "../../core/ports/chat-model.js";
import { SHARED } from "../../core/scope.js";
import type { TableOutline } from "../../core/table.js";
import { dayOf } from "../../core/time.js";
import type { TableTools } from "../../tables/tables.js";
import type { Asking } from "../answerer.js";
import type { Source } from "../excerpt.js";
import { filesAtHand, type Situation } from "../files-meant/files-meant.js";
import { budgetOf, type Budget } from "./budget.js";
import { describeFile, listOfFiles } from "./file-list.js";
import { firstSources } from "./first-sources.js";
import { inert, quoted } from "./inert.js";
import { promptTokensOf } from "./model-calls.js";
import { RULES } from "./rules.js";
import type { Run } from "./run.js";
import type { Toolbox } from "./tools/toolbox.js";

/** Turns that come with their answers. Of older ones, only what the user wrote is given. */
const WHOLE_TURNS = 4;
const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language" });

/** The rules, what Docent knows of the situation, the conversation, and the question with its first sources. */
export async function firstRequest(run: Run, toolbox: Toolbox, found: readonly Source[]): Promise<ChatMessage[]> {
  const { asking, limits } = run;
  const question = `<question>\n${inert(asking.question)}\n</question>`;
  const free = limits.inputTokens - toolbox.tokens - estimateTokens(RULES + question);
  const budget = budgetOf(free);
  const atHand = filesAtHand(asking.question, situationOf(run));
  const system = `${RULES}\n\n<context>\n${contextOf(run, budget, [...atHand, ...found.map(({ document }) => document)])}\n</context>`;
  const messages: ChatMessage[] = [{ role: "system", content: system }, ...turnsOf(asking, budget("turns"))];
  // Without tools, nothing will be added later.
  const room =
    (limits.inputTokens - toolbox.tokens - promptTokensOf(messages) - estimateTokens(question)) *
    (toolbox.has("search") ? 0.8 : 0.92);
  const sources = await firstSources(run, toolbox, { atHand, found, budget, room });
  return [...messages, { role: "user", content: `${sources}\n\n${question}` }];
}

export const situationOf = ({ context, asking }: Pick<Run, "context" | "asking">): Situation => ({
  documents: context.documents,
  library: asking.library,
  last: asking.turns.at(-1),
  chosen: asking.within !== undefined,
});

function contextOf({ context, asking, tables, notes }: Run, budget: Budget, likely: readonly Document[]): string {
  const { documents } = context;
  const language = detectLanguage(asking.question) ?? asking.language;
  const own = documents
    .filter(({ library }) => library === asking.library && library !== SHARED)
    .sort((a, b) => b.addedAt - a.addedAt);
  const isListed = estimateTokens(documents.map(describeFile).join(", ")) <= budget("files");
  // A list that fits keeps its order from question to question.
  const listed = isListed ? documents : [...new Set([...likely, ...own, ...documents])];
  const older = asking.turns.slice(0, -WHOLE_TURNS).filter(({ user }) => user === asking.asker);
  const lines = [
    `Today is ${new Date().toLocaleDateString("en", { weekday: "long" })}, ${dayOf(Date.now())}.`,
    ...(language ? [`The user's language seems to be ${LANGUAGE_NAMES.of(language) ?? language}.`] : []),
    `There ${documents.length === 1 ? "is 1 file" : `are ${documents.length} files`}: ${listOfFiles(listed, budget("files"))}.`,
    ...(own[0] && documents.length > 1 ? [`The file that was last added in this chat is ${quoted(own[0].file)}.`] : []),
  ];
  notes.push(...lines);
  // The values in these are the files' own, so a sentence that gives one must find it in a source.
  if (tables) lines.push(...describeTables(tables, likely, budget("tables")));
  const said = older.map(({ question }) => quoted(shorten(question, 200)));
  while (estimateTokens(said.join()) > budget("turns") / 3) said.shift();
  return [...lines, ...(said.length > 0 ? [`Earlier, the user wrote: ${said.join(", ")}`] : [])].join("\n");
}

/** The tables of the likely files with their columns, and the others by name while there is room. */
function describeTables(tables: TableTools, likely: readonly Document[], tokens: number): string[] {
  const ids = likely.map(({ id }) => id);
  const rankOf = ({ sources }: TableOutline) =>
    Math.min(...sources.slice(0, 50).map(({ id }) => (ids.includes(id) ? ids.indexOf(id) : Infinity)));
  const ranked = [...tables.named]
    .map(([name, table]) => ({ name, rank: rankOf(table) }))
    .sort((a, b) => a.rank - b.rank || 0);
  const lines = [];
  for (const { name, rank } of ranked) {
    const line = inert(tables.describe(name, rank < Infinity ? tokens / 2 : Math.min(tokens / 4, 150)));
    if ((tokens -= estimateTokens(line)) < 0) break;
    lines.push(line);
  }
  const more = ranked.length - lines.length;
  return more > 0 ? [...lines, `${more} more tables are named in their files' outlines.`] : lines;
}

/** The last turns as they were said, as many as fit. */
function turnsOf({ turns, asker }: Asking, tokens: number): ChatMessage[] {
  const messages: ChatMessage[] = [];
  for (const { question, answer, user } of turns.slice(-WHOLE_TURNS).reverse()) {
    const content = `${user === asker ? "" : "(Someone else in the chat:) "}${inert(question)}`;
    tokens -= estimateTokens(content);
    if (tokens <= 0) break;
    // No script takes more than a token for a character.
    const reply = estimateTokens(answer) <= tokens ? answer : shorten(answer, Math.floor(tokens));
    tokens -= estimateTokens(reply);
    messages.unshift({ role: "user", content }, { role: "assistant", content: inert(reply) });
  }
  return messages;
}
