import { expect, test } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { cardOf, linesOn, messageIn, personalChat } from "../support/activities.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile } from "../support/docent.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const REPLY = "The Plus plan costs **$55** [1].\n\n|Plan|Fee|\n|-|-|\n|Plus|$55 [1]|\n|Standard|$45 [1]|";
const teams = useTeams({ env: async () => ({ ...NO_MODELS, ...(await startChatServer(() => REPLY)).env }) });

test("a model's table follows its streamed text on a card, and the sources follow that", async () => {
  const chat = personalChat();
  const fees = "The Plus plan costs $55. The Standard plan costs $45.";
  await addFile(teams.bot.docent, "plans.txt", fees, libraryOf(messageIn(chat)));
  await teams.exchange(chat, "What does each plan cost?");
  const [text, table, sources] = teams.connector
    .sentTo(chat)
    .slice(-3)
    .map(({ versions }) => versions.at(-1));
  expect(text.text).toMatch(/^The Plus plan costs \*\*\$55\*\*\. \[1\]/);
  expect(linesOn(cardOf(table)).slice(0, 3)).toEqual(["Plan", "Fee", "Plus"]);
  expect(sources.text).toMatch(/^Source: plans\.txt.* \[1\]/);
});
