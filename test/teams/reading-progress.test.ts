import { expect, test } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { channelThread, messageIn } from "../support/activities.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile } from "../support/docent.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const FACT = "The last valve is red";
const teams = useTeams({
  async env() {
    const chat = await startChatServer(({ messages, tools, source }) => {
      if (!tools) return source(FACT) ? `${FACT} ${source(FACT)}` : "NOTHING";
      const { role, content } = messages.at(-1);
      if (role === "tool") return `${FACT} ${/\[\d+\]/.exec(content)[0]}.`;
      return { calls: [["review", { files: ["plant.md"], task: "Find what is not blue." }]] };
    });
    return { ...NO_MODELS, ...chat.env, DOCENT_CHAT_INPUT_TOKENS: "6000" };
  },
});

test("in a channel, one message counts the parts of a long file, and the answer after it says what it covers", async () => {
  const chat = channelThread();
  const text = `${"This valve is blue.\n\n".repeat(1500)}${FACT}.`;
  await addFile(teams.bot.docent, "plant.md", text, libraryOf(messageIn(chat)));
  await teams.exchange(chat, "<at>Docent</at> List all exceptions");
  expect(teams.connector.texts(chat)).toEqual([
    expect.stringMatching(/^Reading the files in parts: (\d) of \1 read\.$/),
    expect.stringMatching(/The last valve is red[^]*This covers all of plant\.md/),
  ]);
});
