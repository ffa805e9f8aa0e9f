import type { UserData } from "../../docent.js";
import { COMMON_FLAGS, UsageError, type Command } from "../command.js";
import { withDocent } from "../with-docent.js";

function oneUser([user = "", ...more]: string[]): string {
  if (more.length > 0) throw new UsageError("Give one user's Entra object id.");
  return user;
}

const countsOf = ({ documents, asked, history, pending, feedback, given }: UserData) => ({
  files: documents.length,
  // A question is kept under several messages, and in the history too.
  questions:
    (new Set(asked.map(({ value }) => `${value.at} ${value.question}`)).size || history.length) + pending.length,
  feedback: feedback.length,
  givenToGroups: given.length,
});

function summaryOf(data: UserData): string {
  const { files, questions, feedback } = countsOf(data);
  return `personal files: ${files}, questions: ${questions}, ratings and unanswered questions: ${feedback}`;
}

export const exportUser: Command = {
  summary: "Write all that Docent holds of one user to a ZIP.",
  args: "USER_ID",
  flags: { out: { value: "ZIP", help: "where to write it" }, json: COMMON_FLAGS.json },

  run({ args, flags: { out: file }, output }) {
    const user = oneUser(args);
    if (!file) throw new UsageError("Say where to write it, with --out.");
    return withDocent(output, async (docent) => {
      const data = await docent.users.export(user, file);
      output.result({ user, file, ...countsOf(data) }, `Wrote ${file} (${summaryOf(data)}).`);
      return 0;
    });
  },
};

export const eraseUser: Command = {
  summary: "Delete one user's personal files, questions and ratings.",
  args: "USER_ID",
  flags: { json: COMMON_FLAGS.json },

  run({ args, output }) {
    const user = oneUser(args);
    return withDocent(output, async (docent) => {
      const data = await docent.users.erase(user);
      const given = data.given.map(({ library, file }) => ({ library, file }));
      const counts = countsOf(data);
      const found = Object.values(counts).some((count) => count > 0) || data.libraries.length > 0;
      const text = found
        ? `Erased ${summaryOf(data)}.`
        : `Docent holds nothing of ${user}. It knows people by their Entra object id.`;
      output.result({ user, ...counts, given }, text);
      if (given.length > 0)
        output.say(`These files were given to groups and stay there, until "docent remove" takes them:`);
      for (const { library, file } of given) output.say(`  ${file}  (--scope ${library})`);
      return 0;
    });
  },
};
