import { Tokenizer as UntypedTokenizer } from "@huggingface/tokenizers";
import type { InferenceSession } from "onnxruntime-common";
import runtime from "onnxruntime-node";
import type { AnswerSpan, EntailmentScores, Inference } from "../../../core/ports/models.js";
import type { KnownModel } from "./known-models.js";
import type { ModelFiles } from "./model-cache.js";

/** What is used of the package, whose own types do not resolve under Node's rules for modules. */
interface Tokenizer {
  encode(text: string, options?: { add_special_tokens: boolean }): { ids: number[] };
  decode(ids: number[], options?: object): string;
}
const Tokenizer = UntypedTokenizer as new (tokenizer: object, config: object) => Tokenizer;

/** A long query must leave room for the text that it is held against. */
const MAX_QUERY_TOKENS = 96;
/** No token is longer than this on average, so what lies beyond need not be tokenized. */
const CHARS_PER_TOKEN = 12;
const MAX_HYPOTHESIS_TOKENS = 160;
const MAX_SPAN_TOKENS = 30;

/** A loaded BERT model. It takes one text at a time, which is faster than padded batches. */
export class Encoder {
  private readonly first: number;
  private readonly separator: number;

  private constructor(
    private readonly session: InferenceSession,
    private readonly tokenizer: Tokenizer,
    private readonly model: KnownModel,
  ) {
    [this.first = 0, this.separator = 0] = tokenizer.encode("").ids;
  }

  static async load({ graph, tokenizer }: ModelFiles, model: KnownModel, threads: number): Promise<Encoder> {
    const session = await runtime.InferenceSession.create(graph, {
      intraOpNumThreads: threads,
      // Every text has its own length, so no allocation plan would be used twice.
      enableMemPattern: false,
      logSeverityLevel: 3,
    });
    const encoder = new Encoder(session, new Tokenizer(JSON.parse(tokenizer.toString()) as object, {}), model);
    // A model's first run is slow, and should be no user's.
    await encoder.embed("Ready.");
    return encoder;
  }

  embed(text: string): Promise<Float32Array> {
    return this.run([this.first, ...this.tokens(text, this.model.maxTokens - 2), this.separator]);
  }

  async score(query: string, text: string): Promise<number> {
    const lead = this.lead(query);
    const [score = 0] = await this.run(lead, [
      ...this.tokens(text, this.model.maxTokens - lead.length - 1),
      this.separator,
    ]);
    return score;
  }

  async entail({ premise, hypothesis }: Inference): Promise<EntailmentScores> {
    const second = [...this.tokens(hypothesis, MAX_HYPOTHESIS_TOKENS), this.separator];
    const logits = await this.run(this.lead(premise, this.model.maxTokens - second.length - 3), second);
    const [contradicted = 0, entailed = 0, neutral = 0] = Array.from(logits, Math.exp);
    const total = contradicted + entailed + neutral;
    return { entailed: entailed / total, contradicted: contradicted / total };
  }

  async findSpans(question: string, sentences: readonly string[]): Promise<AnswerSpan[]> {
    const lead = this.lead(question);
    let room = this.model.maxTokens - lead.length - 1;
    const pieces = sentences.map((sentence) => {
      // RoBERTa's tokens hold the space before a word.
      const tokens = this.tokens(` ${sentence}`, room);
      room -= tokens.length;
      return tokens;
    });
    // Two numbers a token: that the answer starts there, and that it ends there.
    const odds = await this.run(lead, [...pieces.flat(), this.separator]);
    // The model points at the first token to say that the text does not answer.
    const none = (odds[0] ?? 0) + (odds[1] ?? 0);
    let offset = lead.length;
    return pieces.map((tokens) => {
      let best = { start: 0, end: -1, score: -Infinity };
      for (let start = 0; start < tokens.length; start++) {
        for (let end = start; end < Math.min(tokens.length, start + MAX_SPAN_TOKENS); end++) {
          const score = (odds[2 * (offset + start)] ?? 0) + (odds[2 * (offset + end) + 1] ?? 0);
          if (score > best.score) best = { start, end, score };
        }
      }
      offset += tokens.length;
      return {
        text: tokens.length ? this.tokenizer.decode(tokens.slice(best.start, best.end + 1)).trim() : "",
        score: best.score - none,
      };
    });
  }

  private lead(query: string, most = MAX_QUERY_TOKENS): number[] {
    const separators = this.model.roberta ? [this.separator, this.separator] : [this.separator];
    return [this.first, ...this.tokens(query, most), ...separators];
  }

  private tokens(text: string, most: number): number[] {
    // Text that spells out "[SEP]" or "</s>" must not become the separator itself.
    const plain = text.slice(0, most * CHARS_PER_TOKEN).replace(/\[(?=[A-Z]+\])|<(?=\/?(s|pad|unk|mask)>)/g, "$& ");
    return this.tokenizer.encode(plain, { add_special_tokens: false }).ids.slice(0, most);
  }

  private async run(first: number[], second: number[] = []): Promise<Float32Array> {
    const ids = [...first, ...second];
    const { roberta } = this.model;
    const row = (values: number[]) => new runtime.Tensor("int32", Int32Array.from(values), [1, values.length]);
    const { output } = await this.session.run({
      ids: row(ids),
      positions: row(ids.map((_, index) => (roberta ? index + 2 : index))),
      types: row(ids.map((_, index) => (roberta || index < first.length ? 0 : 1))),
    });
    return output?.data as Float32Array;
  }
}
