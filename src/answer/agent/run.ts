import type { ChatLimits, ToolCall } from "../../core/ports/chat-model.js";
import type { TableTools } from "../../tables/tables.js";
import type { Asking } from "../answerer.js";
import type { AnswerContext } from "../context.js";
import type { ModelCalls } from "./model-calls.js";
import type { SourceList } from "./sources.js";

/** One attempt at a question: what the model has been given, and what its tools work with. */
export interface Run {
  context: AnswerContext;
  asking: Asking;
  calls: ModelCalls;
  limits: ChatLimits;
  sources: SourceList;
  /** Facts that Docent has told the model, which need no source. */
  notes: string[];
  /** The calculations that the model has asked for. */
  calculations: Omit<ToolCall, "id">[];
  tables?: TableTools;
  /** How many parts of files the model may still be given to read. */
  partsLeft: number;
  /** Set when the model asks the user something in place of an answer. */
  questionBack?: string;
}
