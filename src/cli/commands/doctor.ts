import { messageOf } from "../../core/errors.js";
import type { Finding } from "../../docent/doctor/trial.js";
import { readSettings, type Settings } from "../../settings.js";
import { COMMON_FLAGS, type Command } from "../command.js";
import type { Output } from "../output.js";

/** The longest name of a part, "Document Intelligence". */
const PART_WIDTH = 21;

export const doctor: Command = {
  summary: "Try each part that is set up, and say how to fix what fails.",
  flags: { json: COMMON_FLAGS.json },

  async run({ output }) {
    let failures = 0;
    for await (const finding of findings(output)) {
      const { status, part, detail } = finding;
      output.result(finding, `${status.padEnd(7)}  ${part.padEnd(PART_WIDTH)}  ${detail}`);
      if (status === "failed") failures++;
    }
    output.say(failures === 0 ? "\nNothing failed." : `\n${failures} ${failures === 1 ? "part" : "parts"} failed.`);
    return failures === 0 ? 0 : 1;
  },
};

async function* findings(output: Output): AsyncGenerator<Finding> {
  let settings: Settings;
  try {
    settings = readSettings();
  } catch (error) {
    yield { part: "Settings", status: "failed", detail: `${messageOf(error)} Until then nothing else can be tried.` };
    return;
  }
  const [{ attempt }, { examine }, { servingTrials }] = await Promise.all([
    import("../../docent/doctor/trial.js"),
    import("../../docent/doctor/doctor.js"),
    import("./doctor-serving.js"),
  ]);
  const serving = servingTrials(settings).map(attempt);
  yield* examine(settings, ({ model }) => output.note(`Fetching the ${model} model.`));
  for (const finding of serving) yield await finding;
}
