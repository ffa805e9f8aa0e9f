import { z } from "zod";
import { endsIn, QUESTION_MARKS, singleSpaced, withoutMarkers } from "../../plain-text.js";
import { addressesOf } from "../../verify/links.js";
import { mistake, tool } from "./tool.js";

export const askUserTool = tool(
  "ask_user",
  "Asks the user one short question in place of an answer. Only when the answer depends on something unknown and there are too many cases to give each.",
  z.object({ question: z.string().trim().min(1).max(300) }),
  ({ question }, { run }) => {
    if (run.asking.turns.at(-1)?.kind === "clarify")
      throw mistake("You have asked once already. Answer for each case that the files give.");
    // It is shown unchecked, so it must lead nowhere.
    if (addressesOf(question).length > 0 || !endsIn(question, QUESTION_MARKS))
      throw mistake("Write one question, with no address in it.");
    run.questionBack = singleSpaced(withoutMarkers(question));
    return "Asked.";
  },
);
