import { nameOfPlace, type Answer, type Hit, type Place } from "../../core/answer.js";
import { DocentError } from "../../core/errors.js";
import type { Docent } from "../../docent.js";
import { isNear, isRight, labelGroupsOf } from "./grade.js";
import type { SetQuestion } from "./read-set.js";
import { medianOf, percentOf, type Miss, type OnProgress, type EvalReport } from "./report.js";

const MAX_HIT_CHARS = 1500;

interface Trial {
  asked: SetQuestion;
  found?: { hits: Hit[]; ms: number };
  answer: Answer;
}

const plain = (text: string) => text.toLowerCase().replace(/\s+/g, " ").trim();
const holdsAnswer = (asked: SetQuestion, text: string) =>
  labelGroupsOf(asked)
    .flat()
    .some((answer) => plain(text.replaceAll("\\", "")).includes(plain(answer)));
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
const ifGraded =
  (grade: (asked: SetQuestion, answer: Answer) => boolean) =>
  ({ asked, answer }: Trial) =>
    asked.kind === "answerable" && labelGroupsOf(asked).length > 0 ? grade(asked, answer) : undefined;

/** Whether a trial meets a figure, or nothing if it does not count towards that one. */
const FIGURES: Record<string, (trial: Trial) => boolean | undefined> = {
  top1: isAmong(1),
  top5: isAmong(5),
  answered: ({ found, answer }) => found && answer.answered,
  cited: (trial) =>
    trial.found && hasPages(trial)
      ? trial.answer.citations.slice(0, 1).some((place) => isEvidence(trial.asked, place))
      : undefined,
  right: ifGraded(isRight),
  wrong: ifGraded((asked, answer) => answer.answered && !isRight(asked, answer)),
  helped: ifGraded((asked, answer) => isRight(asked, answer) || isNear(asked, answer)),
  absent: isRefused("absent"),
  "near-miss": isRefused("near-miss"),
  refused: ({ asked, answer }) => (asked.kind === "answerable" ? undefined : !answer.answered),
  trust: (trial) => (trial.answer.answered ? trial.asked.kind === "answerable" && ifGraded(isRight)(trial) : undefined),
};

/** Searches for and asks each question, with no history but its own `earlier` turns. */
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
    const scope = { library, within };
    const found = asked.kind === "answerable" ? await docent.search({ ...scope, question: asked.question }) : undefined;
    const conversation = asked.earlier.length > 0 ? `question ${trials.length}` : undefined;
    const ask = async (question: string) => {
      const answer = await docent.ask({ ...scope, conversation, question });
      // A failure would pass for a right refusal.
      if (answer.kind === "failed") throw new DocentError("service", answer.text);
      return answer;
    };
    for (const question of asked.earlier) await ask(question);
    const answer = await ask(asked.question);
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
    types: typesOf(trials),
    misses: trials.flatMap(missOf),
  };
}

function typesOf(trials: readonly Trial[]): EvalReport["types"] {
  const types = new Map<string, { right: number; of: number }>();
  for (const trial of trials) {
    const [{ type }, isGood] = [trial.asked, ifGraded(isRight)(trial)];
    if (!type || isGood === undefined) continue;
    const { right = 0, of = 0 } = types.get(type) ?? {};
    types.set(type, { right: right + Number(isGood), of: of + 1 });
  }
  return types.size > 0 ? Object.fromEntries(types) : undefined;
}

/** A question is listed once, under the figure that says most about why it went wrong. */
function missOf(trial: Trial): Miss[] {
  const { asked, found, answer } = trial;
  const order = ["top5", "answered", "cited", "right", "absent", "near-miss", "top1"];
  const figure = order.find((name) => FIGURES[name]?.(trial) === false);
  if (!figure) return [];
  const places = (list: readonly Place[]) => list.map(nameOfPlace).join("; ");
  const labels = labelGroupsOf(asked)
    .map(([first]) => first)
    .join(", ");
  const expected = found ? `${places(asked.evidence)}: ${labels}`.replace(/: $/, "") : "I don't know";
  const got = figure.startsWith("top")
    ? places(found?.hits ?? []) || "nothing"
    : [places(answer.citations), answer.text].filter(Boolean).join(": ");
  return [{ id: asked.id, figure, asked: asked.question, expected, got }];
}
