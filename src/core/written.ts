import type { AnswerPart } from "./answer.js";

/** A sentence, heading or table row as a chat model wrote it: in plain words, with the numbers of its sources apart. */
export interface Written extends Omit<AnswerPart, "cites" | "unconfirmed"> {
  markers: number[];
}
