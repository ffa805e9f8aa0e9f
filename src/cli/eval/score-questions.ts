import { nameOfPlace, type Answer, type Hit, type Place } from "../../core/answer.js";
import { DocentError } from "../../core/errors.js";
import type { Docent } from "../../docent.js";
import type { SetQuestion } from "./read-set.js";
import { medianOf, percentOf, type Miss, type OnProgress, type EvalReport } from "./report.js";

/** A long reply holds a short answer by chance. */
const MAX_RIGHT_CHARS = 500;
const MAX_HIT_CHARS = 1500;

interface Trial {
  asked: SetQuestion;
  found?: { hits: Hit[]; ms: number };
  answer: Answer;
}

const plain = (text: string) => text.toLowerCase().replace(/\s+/g, " ").trim();
const holdsAnswer = ({ answers }: SetQuestion, text: string) =>
  answers.some((answer) => plain(text.replaceAll("\\", "")).includes(plain(answer)));
const hasPages = ({ asked }: Trial) => asked.evidence[0]?.page !== undefined;

export function isEvidence(asked: SetQuestion, place: Place & { text?: string }): boolean {
  return asked.evidence.some(
    ({ file, page }) =>
      file === place.file &&
      (page === undefined ? holdsAnswer(asked, place.text?.slice(0, MAX_HIT_CHARS) ?? "") : page === place.page),
  );
}

const isAmong = (count: number) => (trial: Trial) =>
  trial.found?.hits.slice(0, count).some((hit) => isEvidence(trial.asked, hit));
const isRefused = (kind: SetQuestion["kind"]) => (trial: Trial) =>
  trial.asked.kind === kind ? !trial.answer.answered : undefined;

/** Whether a trial meets a figure, or nothing if it does not count towards that one. */
const FIGURES: Record<string, (trial: Trial) => boolean | undefined> = {
  top1: isAmong(1),
  top5: isAmong(5),
  answered: ({ found, answer }) => found && answer.answered,
  cited: (trial) =>
    trial.found && hasPages(trial)
      ? trial.answer.citations.slice(0, 1).some((place) => isEvidence(trial.asked, place))
      : undefined,
  right: (trial) => {
    const { answered, text } = trial.answer;
    return trial.found && !hasPages(trial)
      ? answered && Array.from(text).length <= MAX_RIGHT_CHARS && holdsAnswer(trial.asked, text)
      : undefined;
  },
  absent: isRefused("absent"),
  "near-miss": isRefused("near-miss"),
};

/** Searches for and asks each question alone, with no history. */
export async function scoreQuestions(
  docent: Docent,
  library: string,
  questions: readonly SetQuestion[],
  onProgress: OnProgress,
): Promise<EvalReport> {
  const trials: Trial[] = [];
  for (const asked of questions) {
    onProgress("Asking", trials.length, questions.length);
    const within = asked.within ? [asked.within] : undefined;
    const question = { library, alone: true, question: asked.question, within };
    const found = asked.kind === "answerable" ? await docent.search(question) : undefined;
    const answer = await docent.ask(question);
    // A failure would pass for a right refusal.
    if (answer.kind === "failed") throw new DocentError("service", answer.text);
    trials.push({ asked, found, answer });
  }
  const percents = Object.entries(FIGURES).map(([name, meets]): [string, number | undefined] => [
    name,
    percentOf(trials.flatMap((trial) => meets(trial) ?? [])),
  ]);
  return {
    figures: {
      ...Object.fromEntries(percents),
      search_ms: medianOf(trials.flatMap(({ found }) => found?.ms ?? [])),
      ask_ms: medianOf(trials.map(({ answer }) => answer.ms)),
    },
    misses: trials.flatMap(missOf),
  };
}

/** A question is listed once, under the figure that says most about why it went wrong. */
function missOf(trial: Trial): Miss[] {
  const { asked, found, answer } = trial;
  const order = ["top5", "answered", "cited", "right", "absent", "near-miss", "top1"];
  const figure = order.find((name) => FIGURES[name]?.(trial) === false);
  if (!figure) return [];
  const places = (list: readonly Place[]) => list.map(nameOfPlace).join("; ");
  const expected = found ? `${places(asked.evidence)}: ${asked.answers[0] ?? ""}`.replace(/: $/, "") : "I don't know";
  const got = figure.startsWith("top")
    ? places(found?.hits ?? []) || "nothing"
    : [places(answer.citations), answer.text].filter(Boolean).join(": ");
  return [{ id: asked.id, figure, asked: asked.question, expected, got }];
}
