import { z } from "zod";
import { showHits } from "../hits.js";
import { fileNamed, tool } from "./tool.js";

const MAX_QUERY_CHARS = 300;
const RESULT_TOKENS = 2000;

export const searchTool = tool(
  "search",
  "Searches the files by keywords and meaning. Use the words and the language that the file would use.",
  z.object({ query: z.string().trim().min(1), file: z.string().optional() }),
  async ({ query, file }, { run, tokens }) => {
    const { context, sources } = run;
    const documents = file === undefined ? context.documents : [fileNamed(run, file)];
    const { found } = await context.search(query.slice(0, MAX_QUERY_CHARS), documents);
    const text = await showHits(context.ports.index, sources, found, Math.min(tokens, RESULT_TOKENS));
    return text || "Nothing new was found.";
  },
);
