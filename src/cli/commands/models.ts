import { DocentError } from "../../core/errors.js";
import { COMMON_FLAGS, type Command } from "../command.js";
import { withDocent } from "../with-docent.js";

export const models: Command = {
  summary: "Fetch the local models now, for an image or a machine with no internet.",
  flags: { json: COMMON_FLAGS.json },

  run: ({ output }) =>
    withDocent(output, async (docent) => {
      await docent.prepareModels();
      const { notice } = docent.status();
      if (notice) throw new DocentError("service", notice);
      const { folder } = docent.settings.models;
      output.result({ folder }, `The models are in ${folder}.`);
      return 0;
    }),
};
