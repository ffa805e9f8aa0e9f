import { COMMON_FLAGS, type Command } from "../command.js";
import { noSuchFile } from "../no-such-file.js";
import { withDocent } from "../with-docent.js";

export const removeCommand: Command = {
  summary: "Delete files, and all that was made from them.",
  args: "FILE…",
  flags: COMMON_FLAGS,

  run: ({ args, scope, output }) =>
    withDocent(output, async (docent) => {
      let exitCode = 0;
      for (const file of args) {
        if (await docent.remove(scope, file)) {
          output.result({ file, status: "removed" }, `removed  ${file}`);
        } else {
          output.result({ file, status: "failed", error: noSuchFile(file, scope) }, noSuchFile(file, scope));
          exitCode = 1;
        }
      }
      return exitCode;
    }),
};
