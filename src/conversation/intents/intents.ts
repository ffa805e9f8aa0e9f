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

/** The least nearness to the examples, and by how much it must beat that to the counter-examples. */
interface Bar {
  least: number;
  lead: number;
}

// The bars fit the English embedder, and test/conversation/intents.test.ts shows when another needs new ones.
const REMARK: Bar = { least: 0.4, lead: 0.08 };
/** So clear that a word which the examples lack changes nothing. */
const PLAIN_REMARK: Bar = { least: 0.4, lead: 0.25 };
const DECISION: Bar = { least: 0.55, lead: 0.03 };
const ABOUT: Bar = { least: 0.42, lead: 0.09 };
/** "Timesheet" is close to "spreadsheet", so the manual takes little more than another form of a known word. */
const SAME_WORD = 0.7;
const AT_HAND: Bar = { least: 0.35, lead: 0.1 };
/** The mean of several is steadier than the one nearest example, which may only share a word. */
const NEIGHBOURS = { remark: 5, subject: 3, decision: 1 };
/** A longer message that opens with "yes" or "no" goes on to something else. */
const MOST_DECIDING_WORDS = 6;

/** A "yes" deletes a file, and to an embedder "do" and "don't" are close. A message with one of these is never one. */
const NEGATIONS = new Set(["no", "not", "never", "nope", "cannot", "dont", "keep", "leave", "wait", "but", "instead"]);
const isNegated = (text: string) => wordsIn(text).some((word) => NEGATIONS.has(word) || word.endsWith("n't"));

const REMARKS = { wrong: WRONG, whole: WHOLE, help: HELP, yes: YES, no: NO };

/** "Summarise this" names no subject either, and still asks something of the files. */
const REQUESTS = [QUESTIONS, FILE_AT_HAND];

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
    this.examples.prepare([...REQUESTS, ...Object.values(REMARKS)]).catch(() => undefined);
  }

  /** A missed remark costs an "I don't know", and a captured question its answer, so a close call is a question. */
  async remarkIn(text: string): Promise<Remark | undefined> {
    const sets = Object.values(REMARKS);
    const all = (await this.examples.nearness(text, [...REQUESTS, ...sets], NEIGHBOURS.remark)) ?? [];
    const near = all.slice(REQUESTS.length);
    const [question, best] = [Math.max(...all.slice(0, REQUESTS.length)), Math.max(...near)];
    if (!clears(REMARK, best, question)) return undefined;
    if (!clears(PLAIN_REMARK, best, question) && (await this.examples.hasOwnSubject(text, sets))) return undefined;
    return (Object.keys(REMARKS) as Remark[])[near.indexOf(best)];
  }

  /** What a message says to a confirmation. Nothing if it is about something else. */
  async decisionIn(text: string): Promise<"yes" | "no" | "unclear" | undefined> {
    const leaning = await this.leaningOf(text);
    const asks = text.includes("?");
    if (leaning !== "yes") return asks ? undefined : leaning;
    if (asks || isNegated(text)) return "unclear";
    const isPlain = this.examples.isExample(text, YES) || !(await this.examples.hasOwnSubject(text, [YES, DO_IT]));
    return isPlain ? "yes" : "unclear";
  }

  /** Whether a question is about Docent itself, and not about the asker's workplace. */
  async isAboutDocent(text: string): Promise<boolean> {
    if (wordsIn(text).includes("docent")) return true;
    const isNear = await this.isNearer(text, [ABOUT_DOCENT, ABOUT_WORK], ABOUT);
    return isNear && !(await this.examples.hasOwnSubject(text, [ABOUT_DOCENT], SAME_WORD));
  }

  /** Whether a question names no subject, as "what are the key points?" does not. */
  meansFileAtHand(text: string): Promise<boolean> {
    return this.isNearer(text, [FILE_AT_HAND, OWN_SUBJECT], AT_HAND);
  }

  private async leaningOf(text: string): Promise<"yes" | "no" | undefined> {
    const words = wordsIn(text);
    const opening = words.length <= MOST_DECIDING_WORDS ? (words[0] ?? "") : "";
    if (this.examples.isExample(opening, NO)) return "no";
    const near = await this.examples.nearness(text, [YES, DO_IT, NO, LEAVE_IT, QUESTIONS, HELP], NEIGHBOURS.decision);
    const [yes = 0, doIt = 0, no = 0, leaveIt = 0, question = 1, help = 1] = near ?? [];
    const [pro, contra] = [Math.max(yes, doIt), Math.max(no, leaveIt)];
    if (clears(DECISION, Math.max(pro, contra), Math.max(question, help))) return contra > pro ? "no" : "yes";
    return this.examples.isExample(opening, YES) && !text.includes("?") ? "yes" : undefined;
  }

  private async isNearer(text: string, sets: [Examples, Examples], bar: Bar): Promise<boolean> {
    const [near = 0, counter = 1] = (await this.examples.nearness(text, sets, NEIGHBOURS.subject)) ?? [];
    return clears(bar, near, counter);
  }
}
