import type { ChatCommand, CommandContext } from "./command.js";
import { firstSound, splitsOf, unquoted } from "./splits.js";

/** A map of more is announced, since it takes a while. */
const QUICK_POINTS = 100;

/** The reading of "reviews by Score" that names a table or a file. */
async function targetOf({ docent, library, args: { rest = "" } }: CommandContext) {
  const { findMapped } = await import("../../tables/render/map/draw-map.js");
  const readings: { name: string; color?: string }[] = [
    ...splitsOf(rest, /(?:colou?r(?:ed)? )?by/).map(([name, color]) => ({ name: name.replace(/,$/, ""), color })),
    { name: unquoted(rest) },
  ];
  const bare = readings.map((reading) => ({ ...reading, name: reading.name.replace(/^the /i, "") }));
  return firstSound([...readings, ...bare], ({ name }) => findMapped(docent.tables, library, name));
}

export const map: ChatCommand = {
  help: {
    usage: "map TABLE by COLUMN",
    summary: { en: 'Draw the rows by their meaning. "map library" draws all the files.' },
  },
  pattern: /^\/?(?:(?:draw|show)(?: me)? a )?map (?:of )?(?<rest>.{1,500}?)[.!]?$/i,
  accepts: async (context) => (await targetOf(context)) !== undefined,
  async run(context) {
    const { docent, library, signal, reply } = context;
    const target = await targetOf(context);
    if (!target) return;
    const onStart = async (points: number) => {
      if (points > QUICK_POINTS) await reply({ text: "I'm drawing the map. It can take a minute." });
    };
    const { png, title, description, groups, sources } = await docent.tables.map({
      library,
      ...target,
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
