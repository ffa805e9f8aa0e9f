import { APIError } from "openai";

/** Parameters that some servers refuse and that Docent can do without. Sampling parameters are never sent at all. */
const PARAMETERS = ["max_completion_tokens", "stream_options", "reasoning_effort", "tools"] as const;

/** What a request may be sent again without. A model may also take tools only while it does not reason. */
export type Feature = (typeof PARAMETERS)[number] | "pictures" | "reasoning with tools";

const TOOLS = /\btool(s|.choice|.use|.calling)\b|function.calling/i;
const PICTURES = /image|vision|multi.?modal/i;

/** Servers refuse what they do not support with any of these. */
const isRefusal = (error: unknown): error is APIError =>
  error instanceof APIError &&
  [400, 404, 415, 422, 500].includes(error.status as number) &&
  error.code !== "content_filter";

export function refusesParameter(error: unknown, name: string): boolean {
  const mention = name === "tools" ? TOOLS : new RegExp(`\\b${name}\\b`);
  return isRefusal(error) && mention.test(`${error.param ?? ""} ${error.message}`);
}

/** Which of the features that a request used the server has refused, if any. */
export function refusedFeature(error: unknown, used: ReadonlySet<Feature>): Feature | undefined {
  if (!isRefusal(error)) return undefined;
  if (used.has("pictures") && PICTURES.test(error.message)) return "pictures";
  if (used.has("tools") && refusesParameter(error, "reasoning_effort")) {
    // The effort was `none` already, so only the tools are left to give up.
    if (!used.has("reasoning with tools")) return "tools";
    if (refusesParameter(error, "tools")) return "reasoning with tools";
  }
  const named = PARAMETERS.filter((name) => used.has(name) && refusesParameter(error, name));
  // A server that knows no pictures may say only that it expected a string.
  const isMalformed = used.has("pictures") && [400, 415, 422].includes(error.status ?? 0);
  return named.find((name) => name === error.param) ?? named[0] ?? (isMalformed ? "pictures" : undefined);
}

const TOO_LONG =
  /context.{0,20}(length|window|size|limit|overflow)|(prompt|input|request).{0,30}too.(long|large)|input.{0,30}exceed|maximum (prompt|model) length|reduce the length|`inputs`.{0,50}must (be <=|have less)|string_above_max_length/i;
/** The ways in which servers state their limit. Each captures it. */
const STATED_LIMITS = [
  /(?:context|prompt|model) (?:length|size|window)(?: is| of)?(?: only)? \(?(\d+)/i,
  /(?:n_ctx|max_model_len)\W{1,4}(\d+)/,
  /(\d+) maximum/i,
  /(?:limit(?: of)?|allowed|<=) \(?(\d+)/i,
];
/** A smaller number in a message is something else. */
const MIN_CONTEXT_TOKENS = 256;

/** If the request was too long for the model: the size of its context, where the error states it. */
export function overflowOf(error: unknown): { statedTokens?: number } | undefined {
  if (!(error instanceof APIError)) return undefined;
  const { status, code, message, error: body } = error as APIError;
  const said = `${code ?? ""} ${message} ${JSON.stringify(body ?? "")}`.replace(/(?<=\d),(?=\d{3}\b)/g, "");
  // A 429 is a length error only if this one request is above the limit for a minute, so that waiting cannot help.
  const isTooLong = status === 429 ? /request too large/i.test(said) : status === 413 || TOO_LONG.test(said);
  if (!isTooLong) return undefined;
  const stated = STATED_LIMITS.map((pattern) => Number(pattern.exec(said)?.[1]));
  return { statedTokens: stated.find((tokens) => tokens >= MIN_CONTEXT_TOKENS) };
}
