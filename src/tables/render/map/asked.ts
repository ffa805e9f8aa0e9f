import { librariesOf } from "../../../core/scope.js";
import type { Column } from "../../../core/table.js";
import type { TableAccess } from "../../parts.js";
import { isMeant, mentionIn, sentenceOf, withStandIn, type Examples } from "../../query/nearest/wording.js";
import { wordSpansIn } from "../../query/terms.js";
import type { MapRequest } from "./draw-map.js";
import { PASSAGE_COLUMNS } from "./subjects.js";

/** "rows" stands for a table or a file, and "category" for one of its columns. */
const MAP: Examples = {
  meant: [
    ...["map the rows", "draw a map of the rows", "can you make me a map of the rows coloured by category"],
    ...["put the rows on a map", "cluster the rows", "show me clusters of similar rows by category"],
    ...["visualise the rows by meaning", "plot the rows by similarity and colour by category"],
    ...["show the embeddings of the rows in 2d", "a t sne scatter plot of the rows"],
  ],
  other: [
    ...[
      "where is the map in the rows",
      "is there a map of the building in the rows",
      "what does the map in the rows show",
    ],
    ...["what do the rows say about the cluster", "how many rows mention a map", "how do i map a drive in the rows"],
    ...[
      "plot the rows by category",
      "plot the total of the rows per month",
      "visualise the category of the rows as a bar chart",
    ],
    ...[
      "visualise the rows by category",
      "plot the number of rows over time",
      "which rows are in the cluster",
      "what is the road map in the rows",
    ],
  ],
};
/** A longer message asks for more than a map. */
const MOST_WORDS = 30;

/** Reads a request for a map, however it is worded. Nothing for any other message. */
export async function mapAsked(
  tables: TableAccess,
  library: string,
  message: string,
): Promise<Pick<MapRequest, "name" | "color"> | undefined> {
  let words = wordSpansIn(message);
  if (words.length > MOST_WORDS) return undefined;
  const { store, embedders } = tables.parts;
  const visible = (await Promise.all(librariesOf({ library }).map((each) => store.catalog.visible([each])))).flat();
  const outlines = await tables.outlines(visible);
  const tabled = new Set(
    outlines.flatMap(({ kind, sources }) => (kind === "sheet" ? sources.map(({ id }) => id) : [])),
  );
  const subjects: { name: string; columns: Column[]; aliases?: string[] }[] = [
    ...outlines,
    ...visible.filter(({ id }) => !tabled.has(id)).map(({ file }) => ({ name: file, columns: PASSAGE_COLUMNS })),
    { name: "library", columns: PASSAGE_COLUMNS, aliases: ["files", "documents"] },
    ...(outlines.length === 1
      ? outlines.map((table) => ({ ...table, aliases: ["rows", "table", "sheet", "data"] }))
      : []),
  ];
  const mention = mentionIn(words, subjects, ({ name, aliases = [] }) => [name, ...aliases]);
  const [subject] = mention?.named ?? [];
  if (!mention || !subject || mention.named.some(({ name }) => name !== subject.name)) return undefined;
  words = withStandIn(words, mention, "rows");
  const colour = mentionIn(words, subject.columns, ({ name }) => [name]);
  if (colour) words = withStandIn(words, colour, "category");
  // Two columns ask for a chart of one by the other.
  if (mentionIn(words, subject.columns, ({ name }) => [name])) return undefined;
  const isAsked = await isMeant(embedders[0], sentenceOf(words), MAP);
  return isAsked ? { name: subject.name, color: colour?.named[0]?.name } : undefined;
}
