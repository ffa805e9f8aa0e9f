import type { Document } from "../../core/document.js";
import type { ToolCall, ToolDescription } from "../../core/ports/chat-model.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { Source } from "../excerpt.js";
import { inert } from "./prompt.js";

/** All that tools can reach. They only read, and only the files that the asker may see. */
export interface ToolContext {
  documents: readonly Document[];
  index: PassageIndex;
  supplied: readonly Source[];
  search(query: string, documents: readonly Document[]): Promise<Source[]>;
}

type Arguments = Record<string, unknown>;

interface Tool extends ToolDescription {
  /** Passages to show the model, or a plain reply. */
  run(args: Arguments, context: ToolContext): Promise<Source[] | string> | string;
}

const MAX_QUERY_CHARS = 300;
const MOST_FILES_LISTED = 100;
/** Enough passages to cover a dense page. */
const REACH = 16;
/** What stands for a page in a file without pages. */
const PASSAGES_PER_PAGE = 3;

const parameters = (properties: Arguments, required: string[]) => ({ type: "object", properties, required });

const TOOLS: Tool[] = [
  {
    name: "search",
    description: "Search the files again, in other words or for another part of the question.",
    parameters: parameters(
      { query: { type: "string" }, file: { type: "string", description: "Search only this file." } },
      ["query"],
    ),
    run({ query, file }, context) {
      if (typeof query !== "string" || !query.trim()) return "Give a query.";
      const documents = file ? context.documents.filter((document) => document.file === file) : context.documents;
      return documents.length > 0
        ? context.search(query.slice(0, MAX_QUERY_CHARS), documents)
        : "There is no such file.";
    },
  },
  {
    name: "read_nearby",
    description: "Read the rest of a source's page, and the page before or after it.",
    parameters: parameters(
      {
        source: { type: "integer", description: "The source's number." },
        direction: { type: "string", enum: ["before", "after"] },
      },
      ["source", "direction"],
    ),
    async run({ source, direction }, { supplied, index }) {
      const from = supplied[Number(source) - 1];
      if (!from) return "There is no such source.";
      const {
        document,
        passage: { ordinal, page },
      } = from;
      const reach = page === undefined ? PASSAGES_PER_PAGE : REACH;
      const passages =
        direction === "before"
          ? (await index.range(document.id, ordinal - reach, ordinal - 1)).reverse()
          : await index.range(document.id, ordinal + 1, ordinal + reach);
      return passages
        .filter((passage) => Math.abs((passage.page ?? 0) - (page ?? 0)) <= 1)
        .map((passage) => ({ document, passage }));
    },
  },
  {
    name: "list_files",
    description: "List the files that can be searched.",
    parameters: parameters({}, []),
    run(_, { documents }) {
      const names = documents.slice(0, MOST_FILES_LISTED).map(({ file }) => inert(JSON.stringify(file)));
      return (
        names.join("\n") + (documents.length > names.length ? `\nand ${documents.length - names.length} more` : "")
      );
    },
  },
];

export const TOOL_DESCRIPTIONS: ToolDescription[] = TOOLS.map(({ name, description, parameters }) => ({
  name,
  description,
  parameters,
}));

/** A call that makes no sense gets a reply that says so, and the model can try again. */
export async function runTool(call: ToolCall, context: ToolContext): Promise<Source[] | string> {
  const tool = TOOLS.find(({ name }) => name === call.name);
  if (!tool) return "There is no such tool.";
  let args: unknown;
  try {
    args = JSON.parse(call.arguments || "{}");
  } catch {
    return "The arguments are not JSON.";
  }
  return tool.run({ ...(args as Arguments) }, context);
}
