import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Docent, readSettings, SHARED } from "#dist/docent.js";
import { inheritedEnvironment } from "../support/environment.js";

/** Files, and the files in folders, as `{ file, content }`. */
export const readFiles = (paths) =>
  paths.flatMap((path) =>
    statSync(path).isDirectory()
      ? readFiles(
          readdirSync(path)
            .sort()
            .map((name) => join(path, name)),
        )
      : { file: basename(path), content: readFileSync(path) },
  );

/** Gives `use` a Docent of its own whose shared library holds these files, and removes it afterwards. */
export async function withLibrary(files, settings, use) {
  const folder = mkdtempSync(join(tmpdir(), "docent-quality-"));
  const env = { ...inheritedEnvironment(), DOCENT_DATA: folder, DOCENT_MODEL_THREADS: "1", ...settings };
  const docent = await Docent.open({ settings: readSettings(env) });
  try {
    await docent.prepareModels();
    const { models, notice } = docent.status();
    if (models === "unavailable") throw new Error(notice);
    for (const { file, content } of files) {
      const { error } = await docent.add({ library: SHARED, file, content });
      if (error) throw new Error(`${file}: ${error}`);
    }
    return await use(docent);
  } finally {
    await docent.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A line of a set as a question to the shared library. */
export const questionOf = ({ question, within }) => ({ library: SHARED, question, within: within && [within] });

/** Throws on a failed service, which would otherwise pass for a right refusal. */
export async function ask(docent, line) {
  const answer = await docent.ask(questionOf(line));
  if (answer.kind === "failed") throw new Error(answer.text);
  return answer;
}

/** `map` with one line at a time. */
export async function mapInTurn(lines, score) {
  const outcomes = [];
  for (const line of lines) outcomes.push(await score(line));
  return outcomes;
}
