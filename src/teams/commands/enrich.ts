import type { Recipe } from "../../docent.js";
import type { ChatCommand, CommandContext } from "./command.js";
import { firstSound, splitsOf, unquoted } from "./splits.js";

/** What one message may cost. The same message again goes on with the rest. */
const MAX_INPUTS = 2000;
/** A run with more to ask is announced, since it takes a while. */
const QUICK_INPUTS = 20;

const enriching = () => import("../../tables/enrich/enrich.js");

async function run({ docent, library, signal, reply }: CommandContext, table: string, recipe: Recipe): Promise<void> {
  const { sentencesOfRun } = await enriching();
  const onStart = async (inputs: number, service: string) => {
    if (inputs > QUICK_INPUTS)
      await reply({
        text: `Asking ${service} about ${inputs.toLocaleString("en")} distinct values. I'll say when it is done.`,
      });
  };
  const done = await docent.tables.enrich({ library, table, recipe, signal, onStart, limit: MAX_INPUTS });
  const text = sentencesOfRun(done, "Send the same message again to ask for the rest.").join("\n\n");
  await reply({ text, table: done.preview.total > 0 ? done.preview : undefined });
}

/** The reading of "Notes in orders to fr" that names a table, and if it can, one of its columns. */
async function translationOf({ docent, library, args }: CommandContext) {
  const { outlineOf, indexOfColumn } = await enriching();
  const readings = splitsOf(args.rest ?? "", /into|to/).flatMap(([source, to]) =>
    splitsOf(source, /in|of/).map(([column, table]) => ({
      table,
      translate: column.replace(/^(the )?column /i, ""),
      to,
    })),
  );
  const outline = ({ table }: { table: string }) => outlineOf(docent.tables, library, table);
  return (
    (await firstSound(
      readings,
      async (reading) => indexOfColumn((await outline(reading)).columns, unquoted(reading.translate)) >= 0,
    )) ?? (await firstSound(readings, outline))
  );
}

export const translate: ChatCommand = {
  help: { usage: "translate COLUMN in TABLE to fr, zh-Hans", summary: { en: "Add a column for each language." } },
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
    summary: {
      en: 'Ask the chat model about each row. Write {Column} for its cells, and end with "values: a, b" to allow only those.',
    },
  },
  pattern:
    /^\/?add (?:a |the )?column (?<target>[^:]{1,300} to [^:]{1,300}): ?(?<prompt>.+?)(?:[ ;,]+values: ?(?<values>.+?)\.?)?$/i,
  async run(context) {
    const { docent, library, args } = context;
    const { outlineOf } = await enriching();
    const readings = splitsOf(args.target ?? "", /to/);
    const [column = "", table = ""] =
      (await firstSound(readings, ([, name]) => outlineOf(docent.tables, library, name))) ?? readings.at(-1) ?? [];
    const values = args.values?.split(",").flatMap((value) => unquoted(value) || []);
    await run(context, table, { column, prompt: args.prompt ?? "", values });
  },
};
