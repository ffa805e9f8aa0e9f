import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scoreAnswers } from "./scorers/answers.js";
import { scoreClaims } from "./scorers/claims.js";
import { scoreReplies } from "./scorers/replies.js";
import { scoreScans } from "./scorers/scans.js";
import { scoreSearch } from "./scorers/search.js";

const shared = (path) => fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));
const own = (path) => fileURLToPath(new URL(`../bench/${path}`, import.meta.url));

/** A folder in the layout of `docent eval`. */
const questionsIn = (folder) => ({ lines: join(folder, "questions.jsonl"), files: [join(folder, "docs")] });

const NO_MODELS = { DOCENT_LOCAL_MODELS: "off" };

/**
 * Every set, the slowest first so that both cores finish together.
 * - `lines`: its JSON Lines file. `files`: the files and folders that it is about.
 * - `score`: its scorer, `scoreAnswers` unless given. `settings`: what differs from the defaults.
 * - `sample`: how many lines of each `kind` or `label` a usual run takes. A kind that is not named is taken whole.
 * - `slow`: left out unless it is named, or `--whole` is given.
 */
export const SETS = Object.entries({
  benefits: { ...questionsIn(shared("benefits")), score: scoreSearch, slow: true },
  staff: questionsIn(shared("staff")),
  chat: { lines: own("chat-questions.jsonl"), files: [shared("staff/docs")], slow: true },
  wiki: { ...questionsIn(shared("wiki")), sample: { answerable: 50, absent: 25, "near-miss": 0 } },
  replies: { lines: shared("replies/replies.jsonl"), score: scoreReplies },
  workplace: {
    lines: own("workplace.jsonl"),
    files: [
      ...["privacy-policy", "support", "terms-of-service"].map((name) => shared(`support/${name}.pdf`)),
      ...["employee_handbook", "PerksPlus", "Benefit_Options"].map((name) => shared(`benefits/docs/${name}.pdf`)),
    ],
    sample: { answerable: 50, absent: 25 },
  },
  claims: {
    lines: shared("claims/claims.jsonl"),
    score: scoreClaims,
    sample: { supported: 50, "partially-supported": 40 },
  },
  "near-misses": questionsIn(own("near-misses")),
  sheets: { ...questionsIn(shared("sheets")), sample: { answerable: 100 } },
  expenses: questionsIn(shared("expenses")),
  scans: { files: [shared("formats/skew.pdf")], transcript: shared("formats/linn.txt"), score: scoreScans },
  ...Object.fromEntries(
    ["de", "es", "ru", "ar", "zh"].map((code) => [
      `languages/${code}`,
      { ...questionsIn(shared(`languages/${code}`)), settings: NO_MODELS },
    ]),
  ),
}).map(([name, set]) => ({ name, score: scoreAnswers, ...set }));
