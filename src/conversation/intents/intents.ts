import type { Embedder } from "../../core/ports/models.js";
import {
  ABOUT_DOCENT,
  ABOUT_WORK,
  DO_IT,
  FILE_AT_HAND,
  HELP,
  LEAVE_IT,
  NO,
  OWN_SUBJECT,
  QUESTIONS,
  WHOLE,
  WRONG,
  YES,
  type Examples,
} from "./examples.js";
import { NearestExample, wordsIn } from "./nearest-example.js";

/** The least cosine to an example, and by how much it must beat the nearest counter-example. */
interface Bar {
  least: number;
  lead: number;
}

// A missed remark costs an "I don't know", and a captured question its answer, so a counter-example wins a close call.
const REMARK: Bar = { least: 0.5, lead: 0.08 };
const DECISION: Bar = { least: 0.55, lead: 0.03 };
const SUBJECT: Bar = { least: 0.55, lead: 0.05 };

/** A "yes" deletes a file, and to an embedder "do" and "don't" are close. A message with one of these is never one. */
const NEGATIONS = new Set(["no", "not", "never", "nope", "cannot", "dont", "keep", "leave", "wait", "but", "instead"]);
const isNegated = (text: string) => wordsIn(text).some((word) => NEGATIONS.has(word) || word.endsWith("n't"));

const REMARKS = { wrong: WRONG, whole: WHOLE, help: HELP, yes: YES, no: NO };

export type Remark = keyof typeof REMARKS;

const clears = ({ least, lead }: Bar, near: number, counter: number) => near >= least && near - counter >= lead;

/** Tells what a short message is for, by its nearness to examples and counter-examples. In doubt it is a question. */
export class Intents {
  private readonly examples: NearestExample;

  constructor(embed: Embedder["embed"]) {
    this.examples = new NearestExample(embed);
  }

  /** Starts on the examples that most messages are held against. A message that comes first embeds them itself. */
  prepare(): void {
    this.examples.prepare([QUESTIONS, ...Object.values(REMARKS)]).catch(() => undefined);
  }

  async remarkIn(text: string): Promise<Remark | undefined> {
    const [question = 1, ...near] = (await this.examples.nearness(text, [QUESTIONS, ...Object.values(REMARKS)])) ?? [];
    const best = Math.max(...near);
    if (!clears(REMARK, best, question)) return undefined;
    const remark = Object.keys(REMARKS)[near.indexOf(best)] as Remark;
    const isQuestion = best < 1 && (await this.examples.hasOwnSubject(text, [REMARKS[remark], YES, NO]));
    return isQuestion ? undefined : remark;
  }

  /** What a message says to a confirmation. Nothing if it is about something else. */
  async decisionIn(text: string): Promise<"yes" | "no" | "unclear" | undefined> {
    const near = await this.examples.nearness(text, [YES, DO_IT, NO, LEAVE_IT, QUESTIONS, HELP, WHOLE]);
    if (!near) return undefined;
    const [yes, no, other] = [Math.max(...near.slice(0, 2)), Math.max(...near.slice(2, 4)), Math.max(...near.slice(4))];
    if (!clears(DECISION, Math.max(yes, no), other)) return undefined;
    if (no > yes) return "no";
    const isDoubtful = isNegated(text) || text.includes("?");
    return isDoubtful || (yes < 1 && (await this.examples.hasOwnSubject(text, [YES, DO_IT]))) ? "unclear" : "yes";
  }

  /** Whether a question is about Docent itself, and not about the asker's workplace. */
  async isAboutDocent(text: string): Promise<boolean> {
    if (wordsIn(text).includes("docent")) return true;
    const [near = 0, counter = 1] = (await this.examples.nearness(text, [ABOUT_DOCENT, ABOUT_WORK])) ?? [];
    return clears(SUBJECT, near, counter) && (near === 1 || !(await this.examples.hasOwnSubject(text, [ABOUT_DOCENT])));
  }

  /** Whether a question names no subject, as "what are the key points?" does not. */
  async meansFileAtHand(text: string): Promise<boolean> {
    const [near = 0, counter = 1] = (await this.examples.nearness(text, [FILE_AT_HAND, OWN_SUBJECT])) ?? [];
    return clears(SUBJECT, near, counter);
  }
}
