import { COMMON_FLAGS, UsageError, type Command } from "../command.js";
import { wholeNumber } from "../whole-number.js";
import { withDocent } from "../with-docent.js";
import { writeOut } from "../write-out.js";

export const mapCommand: Command = {
  summary: 'Draw a table\'s rows by their meaning, or the passages of a file or of the whole "library".',
  args: "FILE",
  flags: {
    color: { value: "COLUMN", help: "what gives the colours; for passages File, Section or Page" },
    out: { value: "FILE.png", help: "where to write the picture (default: map.png)" },
    points: { value: "N", help: "the most points to draw; more are sampled (default: 1000)" },
    seed: { value: "N", help: "another seed gives another sample and arrangement (default: 1)" },
    ...COMMON_FLAGS,
  },

  async run({ args, flags, scope: library, output }) {
    const { color, out = "map.png" } = flags;
    if (!/\.png$/i.test(out)) throw new UsageError(`--out is "${out}", but a map is a PNG, so it must end in .png.`);
    const { MAP_POINTS } = await import("../../docent.js");
    const points = wholeNumber(flags, "points", MAP_POINTS.least, MAP_POINTS.most);
    const seed = wholeNumber(flags, "seed", 0, 2 ** 31 - 1);
    return withDocent(output, async ({ tables }) => {
      const onProgress = (done: number, total: number) => output.progress("Embedding", done, total);
      const { png, ...drawn } = await tables.map({
        library,
        name: args.join(" "),
        color,
        points,
        seed,
        onProgress,
      });
      await writeOut(out, png);
      output.result(
        { out, ...drawn, sources: drawn.sources.map(({ file }) => file) },
        `${out}: ${drawn.title}. ${drawn.description}`,
      );
      return 0;
    });
  },
};
