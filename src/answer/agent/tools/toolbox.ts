import { DocentError } from "../../../core/errors.js";
import { shorten } from "../../../core/markdown.js";
import {
  ContextOverflow,
  estimateTokens,
  type ToolCall,
  type ToolDescription,
} from "../../../core/ports/chat-model.js";
import { inert } from "../inert.js";
import type { Run } from "../run.js";
import { askUserTool } from "./ask-user.js";
import { calculateTool } from "./calculate.js";
import { compareTool } from "./compare.js";
import { listFilesTool } from "./list-files.js";
import { lookTool } from "./look.js";
import { outlineTool } from "./outline.js";
import { readTool } from "./read.js";
import { reviewTool } from "./review.js";
import { searchTool } from "./search.js";
import { tableTools } from "./tables.js";
import type { Tool } from "./tool.js";

/** The tools' descriptions may take this share of a request. A small context gets those that matter most. */
const MAX_SHARE = 0.3;

/** The tools of one question. They come in one order, so that requests start alike and a server can cache that. */
export class Toolbox {
  readonly descriptions: ToolDescription[];
  readonly tokens: number;
  private readonly tools: Tool[];

  constructor(private readonly run: Run) {
    const { limits, tables, context } = run;
    const [queryTable, similarRows] = tables ? tableTools(tables) : [];
    const canLook = limits.pictures && context.documents.some(({ pages }) => pages > 0);
    const canCompare = context.documents.length > 1;
    this.tools = [
      ...[searchTool, readTool, calculateTool, queryTable, reviewTool, outlineTool, canCompare && compareTool],
      ...[canLook && lookTool, listFilesTool, askUserTool, similarRows],
    ].filter((each) => typeof each === "object");
    let room = limits.tools ? limits.inputTokens * MAX_SHARE : 0;
    this.descriptions = this.tools
      .map(({ description }) => description)
      .filter((description) => (room -= estimateTokens(JSON.stringify(description))) >= 0);
    this.tokens = estimateTokens(JSON.stringify(this.descriptions));
  }

  has(name: string): boolean {
    return this.descriptions.some((description) => description.name === name);
  }

  /** A call that makes no sense, or a file that cannot be drawn, gets a reply that says so, and the model can try again. */
  async execute({ name, arguments: args }: Omit<ToolCall, "id">, tokens: number): Promise<string> {
    const tool = this.tools.find(({ description }) => description.name === name);
    if (!tool) return "There is no such tool.";
    try {
      return await tool.execute({ run: this.run, tokens, call: { name, arguments: args } });
    } catch (error) {
      if (!(error instanceof DocentError) || error instanceof ContextOverflow) throw error;
      return inert(shorten(error.message, 600));
    }
  }
}
