import { indexOfColumn, sentencesOfRun, serviceInWords, type Recipe } from "../../docent.js";
import type { ChatCommand, CommandContext } from "./command.js";
import { firstSound, splitsOf, unquoted } from "./splits.js";

/** What one message may cost. The same message again goes on with the rest. */
const MAX_INPUTS = 2000;
/** A run with more to ask is announced, since it takes a while. */
const QUICK_INPUTS = 20;

async function run(
  { docent, library, signal, reply, words }: CommandContext,
  table: string,
  recipe: Recipe,
): Promise<void> {
  const onStart = async (inputs: number, service: string) => {
    if (inputs > QUICK_INPUTS)
      await reply({ text: words.plain("enrichStarted", { service: serviceInWords(words, service), count: inputs }) });
  };
  const done = await docent.tables.enrich({ library, table, recipe, signal, onStart, limit: MAX_INPUTS });
  const text = sentencesOfRun(done, words.plain("enrichAgain"), words).join("\n\n");
  await reply({ text, table: done.preview.total > 0 ? done.preview : undefined });
}

/** The reading of "Notes in orders to fr" that names a table, and if it can, one of its columns. */
async function translationOf({ docent, library, args }: CommandContext) {
  const readings = splitsOf(args.rest ?? "", /into|to/).flatMap(([source, to]) =>
    splitsOf(source, /in|of/).map(([column, table]) => ({
      table,
      translate: column.replace(/^(the )?column /i, ""),
      to,
    })),
  );
  const outline = ({ table }: { table: string }) => docent.tables.find({ library }, table);
  return (
    (await firstSound(
      readings,
      async (reading) => indexOfColumn((await outline(reading)).columns, unquoted(reading.translate)) >= 0,
    )) ?? (await firstSound(readings, outline))
  );
}

export const translate: ChatCommand = {
  help: { usage: "translate COLUMN in TABLE to fr, zh-Hans", summary: "helpTranslate" },
  pattern: /^\/?translate (?<rest>.{1,500}?)[.!]?$/i,
  accepts: async (context) => (await translationOf(context)) !== undefined,
  async run(context) {
    const found = await translationOf(context);
    if (found) await run(context, found.table, { translate: unquoted(found.translate), to: found.to });
  },
};

export const addColumnCommand: ChatCommand = {
  help: {
    usage: "add column NAME to TABLE: PROMPT",
    summary: "helpAddColumn",
  },
  pattern:
    /^\/?add (?:a |the )?column (?<target>[^:]{1,300} to [^:]{1,300}): ?(?<prompt>.+?)(?:[ ;,]+values: ?(?<values>.+?)\.?)?$/i,
  async run(context) {
    const { docent, library, args } = context;

    const readings = splitsOf(args.target ?? "", /to/);
    const [column = "", table = ""] =
      (await firstSound(readings, ([, name]) => docent.tables.find({ library }, name))) ?? readings.at(-1) ?? [];
    const values = args.values?.split(",").flatMap((value) => unquoted(value) || []);
    await run(context, table, { column, prompt: args.prompt ?? "", values });
  },
};
