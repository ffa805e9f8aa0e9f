import { readFile, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { DocentError } from "../../core/errors.js";

const KINDS = ["answerable", "absent", "near-miss"] as const;
const LABELS = ["supported", "partially-supported", "not-supported"] as const;

export interface SetQuestion {
  id: string;
  kind: (typeof KINDS)[number];
  question: string;
  within?: string;
  /** What was asked before it in the same conversation. */
  earlier: string[];
  /** The group that it is counted in, such as "list". */
  type?: string;
  /** A right reply holds one of these, one of each group in `all`, and none of `never`. */
  answers: string[];
  all: string[][];
  never: string[];
  evidence: { file: string; page?: number }[];
}

export interface SetClaim {
  id: string;
  label: (typeof LABELS)[number];
  claim: string;
  evidence: string[];
}

export type EvalSet = { questions: SetQuestion[]; docs: string } | { claims: SetClaim[] };

type Line = Record<string, unknown>;

/** A folder with `questions.jsonl` and `docs/`, or with `claims.jsonl`, or one of those files itself. */
export async function readSet(path: string): Promise<EvalSet> {
  const isFile = async (each: string) => (await stat(each).catch(() => undefined))?.isFile() === true;
  let file;
  for (const each of [path, join(path, "questions.jsonl"), join(path, "claims.jsonl")])
    if (await isFile(each)) file ??= each;
  if (!file) throw new DocentError("input", `${path} is no set: it has no questions.jsonl and no claims.jsonl.`);

  const texts = (await readFile(file, "utf8")).split("\n").map((text) => text.trim());
  const each = <T>(read: (line: Line) => T) =>
    texts.flatMap((text, index) => {
      try {
        return text ? { ...read(objectIn(text)), id: idOf(objectIn(text), index + 1) } : [];
      } catch (error) {
        throw new DocentError("input", `${file}, line ${index + 1}: ${(error as Error).message}`);
      }
    });
  const [first] = each((line) => line);
  if (!first) throw new DocentError("input", `${file} is empty.`);
  return "claim" in first
    ? { claims: each(claimOf) }
    : { questions: each(questionOf), docs: join(dirname(file), "docs") };
}

const idOf = ({ id }: Line, number: number) =>
  typeof id === "string" || typeof id === "number" ? String(id) : `line ${number}`;
const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === "string");
const isPlace = (value: unknown): value is SetQuestion["evidence"][number] => {
  const { file, page = 1 } = { ...(value as Line) };
  return typeof file === "string" && Number.isInteger(page);
};

function objectIn(text: string): Line {
  try {
    const value: unknown = JSON.parse(text);
    if (value?.constructor === Object) return value as Line;
  } catch {
    // Said below, as for JSON that is no object.
  }
  throw new Error("it is not a JSON object.");
}

function labelsOf({ type, answers = [], all = [], never = [] }: Line) {
  if (type !== undefined && typeof type !== "string") throw new Error('"type" must be text.');
  if (!isTexts(answers)) throw new Error('"answers" must be a list of texts.');
  if (!Array.isArray(all) || !all.every(isTexts))
    throw new Error('"all" must be a list of lists of texts, such as [["red"], ["blue", "navy"]].');
  if (!isTexts(never)) throw new Error('"never" must be a list of texts.');
  return { type, answers, all, never };
}

function questionOf(line: Line) {
  const { kind: given = "answerable", question, within, earlier = [], evidence = [] } = line;
  const labels = labelsOf(line);
  const kind = KINDS.find((each) => each === given);
  if (typeof question !== "string") throw new Error('"question" must be text.');
  if (!kind) throw new Error(`"kind" must be one of ${KINDS.join(", ")}.`);
  if (within !== undefined && typeof within !== "string") throw new Error('"within" must name one file.');
  if (!isTexts(earlier)) throw new Error('"earlier" must be a list of questions.');
  if (!Array.isArray(evidence) || !evidence.every(isPlace) || (kind === "answerable" && evidence.length === 0))
    throw new Error('"evidence" must list places, such as [{"file": "a.pdf", "page": 3}].');
  const isLabelled = [labels.answers, ...labels.all].flat().length > 0;
  if (kind === "answerable" && !isLabelled && evidence.some(({ page }) => page === undefined))
    throw new Error('evidence with no "page" needs "answers" or "all".');
  return { kind, question, within, earlier, evidence, ...labels };
}

function claimOf({ label: given, claim, evidence }: Line) {
  const label = LABELS.find((each) => each === given);
  if (typeof claim !== "string") throw new Error('"claim" must be text.');
  if (!label) throw new Error(`"label" must be one of ${LABELS.join(", ")}.`);
  if (!isTexts(evidence)) throw new Error('"evidence" must be a list of sentences.');
  return { label, claim, evidence };
}
