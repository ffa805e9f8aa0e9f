import type { ChatCommand, CommandContext } from "./command.js";
import { firstSound, splitsOf, unquoted } from "./splits.js";

/** A map of more is announced, since it takes a while. */
const QUICK_POINTS = 100;

const COMMAND = /^\/?(?:(?:draw|show)(?: me)? a )?map (?:of )?(?<rest>.+?)[.!]?$/i;

/** The reading of "reviews by Score" that names a table or a file. */
async function commanded({ docent, library }: CommandContext, rest: string) {
  const readings: { name: string; color?: string }[] = [
    ...splitsOf(rest, /(?:colou?r(?:ed)? )?by/).map(([name, color]) => ({ name: name.replace(/,$/, ""), color })),
    { name: unquoted(rest) },
  ];
  const bare = readings.map((reading) => ({ ...reading, name: reading.name.replace(/^the /i, "") }));
  return firstSound([...readings, ...bare], ({ name }) => docent.tables.mapSources(library, name));
}

/** The command as `help` gives it needs no model, and is told what is wrong with its column. */
async function targetOf(context: CommandContext) {
  const {
    docent,
    library,
    args: { message = "" },
  } = context;
  const rest = COMMAND.exec(message)?.groups?.rest;
  return (rest === undefined ? undefined : await commanded(context, rest)) ?? docent.tables.mapAsked(library, message);
}

export const map: ChatCommand = {
  help: {
    usage: "map TABLE by COLUMN",
    summary: "helpMap",
  },
  // Only a message with one of these words is worth the embedder's time.
  pattern: /^(?=.*(?:map|cluster|plot|visuali|scatter|embedding))(?<message>.{1,500})$/i,
  accepts: async (context) => (await targetOf(context)) !== undefined,
  async run(context) {
    const { docent, library, signal, reply } = context;
    const target = await targetOf(context);
    if (!target) return;
    const onStart = async (points: number) => {
      if (points > QUICK_POINTS) await reply({ text: context.words.plain("mapStarted") });
    };
    const { png, title, description, groups, sources } = await docent.tables.map({
      library,
      ...target,
      language: context.words.language,
      signal,
      onStart,
    });
    const legend = groups.map(({ label, points }) => `${label}: ${points}`).join("; ");
    await reply({
      text: `${title}. ${description}`,
      attachments: [{ name: "map.png", type: "image/png", description: `${title}. ${legend}.`, content: png, sources }],
    });
  },
};
