import type { ChatContext } from "../../core/ports/chat-model.js";

/** Tokens are only estimated, and figures take more of them than prose. */
const SAFE_SHARE = 0.9;
/** Of a small context, no more than this is kept free for the reply. */
const OUTPUT_SHARE = 0.25;
/** The least that the settings allow. Less would not hold the instructions and a passage. */
const MIN_INPUT_TOKENS = 1500;
/** A halved limit is a guess, perhaps from one unusually dense request, so it does not last. */
const HALVED_MS = 3_600_000;

/** Shares a model's context between the request and the reply. */
export class ChatBudget {
  /** As the server describes it. */
  told: ChatContext | undefined;
  /** As a length error stated it. */
  private statedTokens = Infinity;
  private halved = { tokens: Infinity, until: 0 };

  constructor(private readonly caps: { maxInputTokens: number; maxOutputTokens: number }) {}

  get context(): ChatContext | undefined {
    return this.statedTokens < (this.told?.tokens ?? Infinity) ? { tokens: this.statedTokens } : this.told;
  }

  get inputTokens(): number {
    const fitting = (this.contextTokens - this.reservedTokens) * SAFE_SHARE;
    const halved = Date.now() < this.halved.until ? this.halved.tokens : Infinity;
    return Math.floor(Math.min(this.caps.maxInputTokens, fitting, halved));
  }

  /** The longest reply to ask for. vLLM refuses a request if that and the reply could overflow the context. */
  outputTokens(sentTokens: number): number {
    const left = Math.max(this.reservedTokens, this.contextTokens - sentTokens / SAFE_SHARE);
    return Math.floor(Math.min(this.caps.maxOutputTokens, left));
  }

  /** Lowers the limit to the size that a length error states. If that does not explain the error, halves it. */
  overflowed(sentTokens: number, statedTokens = Infinity): void {
    const before = this.inputTokens;
    this.statedTokens = Math.min(this.statedTokens, statedTokens);
    if (this.inputTokens < Math.max(before, sentTokens)) return;
    const tokens = Math.min(before, Math.max(MIN_INPUT_TOKENS, sentTokens / 2));
    this.halved = { tokens, until: Date.now() + HALVED_MS };
  }

  private get contextTokens(): number {
    return this.context?.tokens ?? Infinity;
  }

  private get reservedTokens(): number {
    return Math.min(this.caps.maxOutputTokens, this.contextTokens * OUTPUT_SHARE);
  }
}
