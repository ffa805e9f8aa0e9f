import type { Recipe } from "../../docent.js";
import { COMMON_FLAGS, UsageError, type Call, type Command } from "../command.js";
import { wholeNumber } from "../whole-number.js";
import { withDocent } from "../with-docent.js";

const EXIT_INTERRUPTED = 130;

function recipeOf({ translate, to, from, column, prompt, values }: Call["flags"]): Recipe {
  if (translate && to && !(column ?? prompt ?? values)) return { translate, to, from };
  if (column && prompt && !(translate ?? to ?? from))
    return { column, prompt, values: values?.split(",").flatMap((value) => value.trim() || []) };
  throw new UsageError("Give either --translate COLUMN and --to LANGUAGES, or --column NAME and --prompt TEMPLATE.");
}

export const enrichCommand: Command = {
  summary: "Add columns to a table: translations, or a chat model's reply for each row.",
  args: "TABLE",
  flags: {
    translate: { value: "COLUMN", help: "the column to translate" },
    to: { value: "LANGUAGES", help: "into these, such as zh-Hans,fr,ru,cy" },
    from: { value: "LANGUAGE", help: "from this one (default: detected)" },
    column: { value: "NAME", help: "the column to fill from a prompt" },
    prompt: { value: "TEMPLATE", help: "what to ask of each row, with {Column} for its cells" },
    values: { value: "A,B,…", help: "the only replies that are allowed" },
    limit: { value: "N", help: "ask about N distinct inputs at most; the next run goes on" },
    ...COMMON_FLAGS,
  },

  async run({ args, flags, scope: library, output }) {
    const [recipe, limit] = [recipeOf(flags), wholeNumber(flags, "limit", 1, Number.MAX_SAFE_INTEGER)];
    const { sentencesOfRun } = await import("../../docent.js");
    const interrupted = new AbortController();
    for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => interrupted.abort());
    return withDocent(output, async ({ tables }) => {
      const onProgress = (done: number, total: number) => output.progress("Asking", done, total);
      try {
        const { preview, ...run } = await tables.enrich({
          ...{ library, table: args.join(" "), recipe, limit, onProgress, signal: interrupted.signal },
        });
        const shown = preview.rows.map(
          (cells) => `  ${cells.map((cell) => cell.replace(/\s+/g, " ").slice(0, 60)).join("  |  ")}`,
        );
        const lines = sentencesOfRun({ ...run, preview }, "Run the same command again to ask for the rest.");
        output.result(run, [...lines, ...(shown.length > 0 ? ["", ...shown] : [])].join("\n"));
        return run.columns.some(({ failed }) => failed > 0) ? 1 : 0;
      } catch (error) {
        if (error !== interrupted.signal.reason) throw error;
        output.note("Stopped. The cells so far are kept, and the same command goes on from there.");
        return EXIT_INTERRUPTED;
      }
    });
  },
};
