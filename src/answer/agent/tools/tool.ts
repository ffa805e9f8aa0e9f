import { z } from "zod";
import { argumentsOf } from "../../../core/arguments.js";
import type { Document } from "../../../core/document.js";
import { DocentError } from "../../../core/errors.js";
import { findFile } from "../../../core/file-name.js";
import type { ToolCall, ToolDescription } from "../../../core/ports/chat-model.js";
import type { Run } from "../run.js";

/** What a call may take, and the call itself. */
export interface Invocation {
  run: Run;
  /** The room for its result. */
  tokens: number;
  call: Omit<ToolCall, "id">;
}

/** Something that the model can call. It only reads, and only the files that the asker may see. */
export interface Tool {
  description: ToolDescription;
  /** Resolves to what the model is told. Rejects with an `input` error that says what is wrong with the call. */
  execute(invocation: Invocation): Promise<string>;
}

export function tool<Schema extends z.ZodType>(
  name: string,
  description: string,
  schema: Schema,
  execute: (args: z.output<Schema>, invocation: Invocation) => Promise<string> | string,
): Tool {
  const parameters = JSON.parse(
    JSON.stringify(z.toJSONSchema(schema, { io: "input" }), withoutNoise),
  ) as ToolDescription["parameters"];
  return {
    description: { name, description, parameters },
    async execute(invocation) {
      const parsed = schema.safeParse(argumentsOf(invocation.call));
      if (!parsed.success) throw mistake(z.prettifyError(parsed.error));
      return execute(parsed.data, invocation);
    },
  };
}

/** These cost tokens in every request, and some servers refuse them. */
const withoutNoise = (key: string, value: unknown) =>
  ["$schema", "additionalProperties", "default", "minimum", "maximum", "minLength", "maxLength"].includes(key)
    ? undefined
    : value;

export const mistake = (cause: string) => new DocentError("input", cause);

export function fileNamed({ context }: Run, name: string): Document {
  const document = findFile(context.documents, name);
  if (!document) throw mistake("There is no such file. Use a name exactly as it is listed.");
  return document;
}
