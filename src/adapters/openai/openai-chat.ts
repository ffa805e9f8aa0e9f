import { setTimeout as sleep } from "node:timers/promises";
import type OpenAI from "openai";
import type { ChatCompletionCreateParamsStreaming } from "openai/resources";
import type { Log } from "../../core/log.js";
import {
  ContextOverflow,
  estimateTokens,
  type ChatEvent,
  type ChatLimits,
  type ChatModel,
  type ChatRequest,
} from "../../core/ports/chat-model.js";
import type { OpenAiServer } from "../../core/service.js";
import { ChatBudget } from "./chat-budget.js";
import { chatFailure, explain, retryDelayMs } from "./chat-errors.js";
import { hasPictures, wireMessages } from "./chat-messages.js";
import { overflowOf, refusedFeature, type Feature } from "./chat-refusals.js";
import { eventsOf } from "./chat-reply.js";
import { askServer, type ServerFacts } from "./chat-server-facts.js";
import { openAiClient } from "./client.js";

export interface OpenAiChatOptions extends OpenAiServer {
  model: string;
  maxInputTokens: number;
  maxOutputTokens: number;
  timeoutMs: number;
  reasoningEffort?: string;
}

const MAX_RETRIES = 2;
/** How long a refused feature is left out. It is tried again later, since the error may have had another reason. */
const REFUSED_MS = 600_000;

/** Chat completions from OpenAI, Azure OpenAI's v1 endpoint, or any compatible server. */
export class OpenAiChat implements ChatModel {
  readonly timeoutMs: number;
  private readonly client: OpenAI;
  private readonly budget: ChatBudget;
  private readonly refusedAt = new Map<Feature, number>();
  private facts: ServerFacts = {};
  private asking: Promise<void> | undefined;
  private askedAgain = false;

  constructor(
    private readonly options: OpenAiChatOptions,
    private readonly log: Log,
  ) {
    this.timeoutMs = options.timeoutMs;
    this.client = openAiClient(options);
    this.budget = new ChatBudget(options);
  }

  get maxInputTokens(): number {
    return this.budget.inputTokens;
  }

  async limits(): Promise<ChatLimits> {
    await (this.asking ??= this.learnFacts());
    const { inputTokens, context } = this.budget;
    return { inputTokens, tools: this.may("tools"), pictures: this.may("pictures"), ...(context && { context }) };
  }

  async *stream(request: ChatRequest): AsyncGenerator<ChatEvent> {
    const late = AbortSignal.timeout(Math.max(0, request.deadline - Date.now()));
    const left = new AbortController();
    const signal = AbortSignal.any([late, left.signal, ...(request.signal ? [request.signal] : [])]);
    try {
      for await (const event of eventsOf(await this.send(request, signal), this.options.maxOutputTokens)) {
        // The client ends an aborted stream as if it were complete.
        signal.throwIfAborted();
        if ("calls" in event) this.onReply();
        yield event;
      }
    } catch (error) {
      request.signal?.throwIfAborted();
      throw late.aborted ? chatFailure(`took longer than ${this.timeoutMs / 1000} s`) : this.failureOf(error, request);
    } finally {
      left.abort();
    }
  }

  private async learnFacts() {
    const facts = await askServer(this.client, this.options.model);
    if (!facts.context && this.facts.context) return;
    this.facts = facts;
    this.budget.told = facts.context;
    if (facts.context) this.log("info", "chat model's context", { ...facts.context });
  }

  /** The model is loaded now, so a server that could not describe it is asked one more time. */
  private onReply() {
    if (!this.facts.provisional || this.askedAgain) return;
    this.askedAgain = true;
    this.asking = this.learnFacts();
  }

  private may(feature: Feature): boolean {
    if ((feature === "tools" || feature === "pictures") && this.facts[feature] === false) return false;
    return Date.now() - (this.refusedAt.get(feature) ?? 0) > REFUSED_MS;
  }

  private failureOf(error: unknown, request: ChatRequest): Error {
    const overflow = overflowOf(error);
    if (!overflow) return explain(error, this.options);
    const sentTokens = tokensOf(request);
    this.budget.overflowed(sentTokens, overflow.statedTokens);
    this.log("warn", "chat request too long", { sentTokens, inputTokens: this.budget.inputTokens });
    return new ContextOverflow({ cause: error });
  }

  private async send(request: ChatRequest, signal: AbortSignal): Promise<Response> {
    for (let retries = 0; ;) {
      const features = this.featuresOf(request);
      try {
        return await this.client.chat.completions.create(this.bodyOf(request, features), { signal }).asResponse();
      } catch (error) {
        // A length error may name a parameter too, but leaving that out would not help.
        if (overflowOf(error)) throw error;
        const refused = refusedFeature(error, features);
        if (refused) {
          this.refusedAt.set(refused, Date.now());
          this.log("warn", "chat model refused a feature", { feature: refused });
          continue;
        }
        const delayMs = retryDelayMs(error, retries);
        if (delayMs === undefined || retries++ === MAX_RETRIES || Date.now() + delayMs >= request.deadline) throw error;
        await sleep(delayMs, undefined, { signal });
      }
    }
  }

  /** What the request would use, less what the server does not take. */
  private featuresOf({ messages, tools = [] }: ChatRequest): Set<Feature> {
    const wanted: Feature[] = ["max_completion_tokens", "stream_options"];
    if (this.options.reasoningEffort) wanted.push("reasoning_effort");
    if (tools.length > 0 && this.may("tools")) wanted.push("tools", "reasoning with tools");
    if (messages.some(hasPictures)) wanted.push("pictures");
    return new Set(wanted.filter((feature) => this.may(feature)));
  }

  private bodyOf(request: ChatRequest, features: Set<Feature>): ChatCompletionCreateParamsStreaming {
    const { messages, tools = [], mustAnswer } = request;
    const { model, reasoningEffort } = this.options;
    const outputLimit = features.has("max_completion_tokens") ? "max_completion_tokens" : "max_tokens";
    return {
      model,
      messages: wireMessages(messages, { tools: features.has("tools"), pictures: features.has("pictures") }),
      stream: true,
      [outputLimit]: this.budget.outputTokens(tokensOf(request)),
      ...(features.has("stream_options") && { stream_options: { include_usage: true } }),
      ...(features.has("reasoning_effort") && { reasoning_effort: reasoningEffort as OpenAI.ReasoningEffort }),
      ...(features.has("tools") && {
        tools: tools.map((tool) => ({ type: "function", function: tool })),
        ...(mustAnswer && { tool_choice: "none" }),
        ...(!features.has("reasoning with tools") && { reasoning_effort: "none" }),
      }),
    };
  }
}

/** The estimated tokens of a request's text. */
const tokensOf = ({ messages, tools }: ChatRequest) =>
  estimateTokens(JSON.stringify([messages.map((message) => ({ ...message, pictures: undefined })), tools]));
