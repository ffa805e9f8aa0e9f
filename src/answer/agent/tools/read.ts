import { z } from "zod";
import { estimateTokens } from "../../../core/ports/chat-model.js";
import { wordsOf } from "../../../search/words.js";
import type { Source } from "../../excerpt.js";
import { ClauseNumbers, isInClause, pageOf } from "../../locate.js";
import { quoted } from "../inert.js";
import { passagesOf } from "../../passages.js";
import { fileNamed, mistake, tool } from "./tool.js";

/** More than this at once is better read in parts. */
const MOST_TOKENS = 24_000;

export const readTool = tool(
  "read",
  "Reads a file: all of it, some pages, a section or clause, or on from a source.",
  z.object({
    file: z.string(),
    pages: z.coerce
      .string()
      .regex(/^\d+(?: ?[-–] ?\d+)?$/, 'Write "7" or "7-9".')
      .optional()
      .describe('"7" or "7-9"'),
    section: z.coerce.string().optional().describe("A heading, or a clause's number."),
    after: z.number().optional().describe("A source's number."),
  }),
  async ({ file, pages, section, after }, { run, tokens }) => {
    const document = fileNamed(run, file);
    const from = after === undefined ? undefined : run.sources.all[after - 1];
    if (after !== undefined && from?.document !== document) throw mistake("That is no source of this file.");
    const all = passagesOf(run.context.ports.index, document, from ? Math.max(0, from.passage.ordinal + 1) : 0);
    const wanted = pages ? onPages(all, pages) : section ? inSection(all, section) : all;
    let room = Math.min(tokens, MOST_TOKENS);
    const texts = [];
    let last: Source | undefined;
    for await (const source of wanted) {
      const { text, rest } = run.sources.show([source], room);
      if (rest.length > 0) {
        const next = last ? ` Go on with after: ${run.sources.numberOf(last)}, or use` : " Use";
        return [...texts, `The rest did not fit.${next} review for a task about all of it.`].join("\n");
      }
      room -= estimateTokens(text);
      if (text) texts.push(text);
      last = source;
    }
    if (!last) throw mistake("The file has no text there. Its outline tells what it has.");
    return [...texts, `With the sources above, you now have all that you asked for of ${quoted(document.file)}.`].join(
      "\n",
    );
  },
);

async function* onPages(sources: AsyncIterable<Source>, pages: string): AsyncGenerator<Source> {
  const [first = 0, last = first] = pages.replace("–", "-").split("-").map(Number);
  for await (const source of sources) {
    const page = pageOf(source.passage);
    if (page >= first && page <= last) yield source;
  }
}

/** Everything under a heading that starts or ends with these words, or in a clause that has this number. */
async function* inSection(sources: AsyncIterable<Source>, name: string): AsyncGenerator<Source> {
  const plain = (text: string) => ` ${wordsOf(text).join(" ")} `;
  const number = /^\D{0,12}?(\d+(?:\.\d+)*)\.?$/.exec(name.trim())?.[1];
  const isWanted = (clause?: string) => number !== undefined && isInClause(clause, number);
  const clauses = new ClauseNumbers();
  for await (const source of sources) {
    const { headings, label = "", blocks, contents } = source.passage;
    const inClause = blocks.map((block) => isWanted(clauses.next(block))).includes(true);
    const isNamed = (heading: string) =>
      number !== undefined && name.startsWith(number)
        ? plain(heading).startsWith(plain(name))
        : plain(heading).includes(plain(name));
    if (!contents && (inClause || [...headings, label].some(isNamed))) yield source;
  }
}
