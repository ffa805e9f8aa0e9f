import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { DocentError, messageOf } from "../../core/errors.js";
import { findFile } from "../../core/file-name.js";
import type { Docent } from "../../docent.js";
import { COMMON_FLAGS, UsageError, type Command } from "../command.js";
import { readSet, type SetQuestion } from "../eval/read-set.js";
import { describeReport, type EvalReport, type OnProgress } from "../eval/report.js";
import { scoreClaims } from "../eval/score-claims.js";
import { scoreQuestions } from "../eval/score-questions.js";
import { contentOf, findFiles } from "../find-files.js";

export const evalCommand: Command = {
  summary: "Score a set of questions or claims, and list the misses.",
  args: "SET…",
  flags: { every: { value: "N", help: "take only every Nth line" }, json: COMMON_FLAGS.json },

  async run({ args, flags: { every = "1" }, output }) {
    if (!/^[1-9]\d*$/.test(every)) throw new UsageError(`--every is "${every}", but must be a whole number from 1.`);
    const sample = <T>(lines: T[]) => lines.filter((_, index) => index % Number(every) === 0);
    const onProgress: OnProgress = (label, done, total) => output.progress(label, done, total);
    const sets = await Promise.all(
      args.map(async (path) => ({ name: basename(resolve(path)), ...(await readSet(path)) })),
    );
    const { Docent, readSettings } = await import("../../docent.js");

    for (const set of sets) {
      const usual = readSettings();
      const dataFolder = await mkdtemp(join(tmpdir(), "docent-eval-"));
      // No worker knows this folder.
      const settings = { ...usual, dataFolder, work: { ...usual.work, enabled: true } };
      const docent = await Docent.open({ settings });
      try {
        await docent.prepareModels("claims" in set ? "check" : "ask");
        const { notice, chatModel } = docent.status();
        if (notice) output.note(`${notice} These figures are for keywords only.`);
        if (chatModel && "questions" in set) output.note(`Answers are written by ${chatModel}.`);
        const report =
          "claims" in set
            ? await scoreClaims(docent, sample(set.claims), onProgress)
            : await indexAndScore(docent, set.docs, sample(set.questions), onProgress);
        const { figures, types, misses } = report;
        output.result({ set: set.name, ...figures, types, misses }, describeReport(report));
      } finally {
        output.endProgress();
        await docent.close();
        await rm(dataFolder, { recursive: true, force: true });
      }
    }
    return 0;
  },
};

async function indexAndScore(
  docent: Docent,
  docs: string,
  questions: readonly SetQuestion[],
  onProgress: OnProgress,
): Promise<EvalReport> {
  const files = await findFiles(docs);
  const named = questions.flatMap(({ evidence, kind }) => (kind === "answerable" ? evidence : []));
  const missing = named.find(({ file }) => findFile(files, file)?.file !== file);
  if (missing)
    throw new DocentError("input", `The set names ${missing.file} as evidence, but ${docs} has no such file.`);

  // A library of its own keeps the set apart where the store is a service and no folder.
  const library = `eval/${randomUUID()}`;
  try {
    const started = performance.now();
    for (const [done, local] of files.entries()) {
      onProgress(`Indexing ${local.file}`, done, files.length);
      const { error } = await contentOf(local).then(
        (content) => docent.add({ library, file: local.file, content }),
        (cause: unknown) => ({ error: messageOf(cause) }),
      );
      if (error) throw new DocentError("file", `${local.path}: ${error}`);
    }
    const seconds = Math.round((performance.now() - started) / 100) / 10;
    const report = await scoreQuestions(docent, library, questions, onProgress);
    return { ...report, figures: { ...report.figures, index_s: seconds } };
  } finally {
    await docent.removeLibrary(library);
  }
}
