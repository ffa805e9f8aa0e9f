import { expect, test, vi } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { channelThread, messageIn, personalChat } from "../support/activities.js";
import { startChatServer } from "../support/chat-server.js";
import { PATIENCE } from "../support/connector.js";
import { addFile } from "../support/docent.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const NOTE = "The night porter is Ingrid Halvorsen.";
const QUESTION = "Who is the night porter?";

/** What happens while the chat model is thinking, once. */
let meanwhile;
const teams = useTeams({
  async env() {
    const chat = await startChatServer(async ({ source }) => {
      const interruption = meanwhile;
      meanwhile = undefined;
      await interruption?.();
      return source("Ingrid") ? `${NOTE} ${source("Ingrid")}` : "I don't know.";
    });
    return { ...NO_MODELS, ...chat.env };
  },
});
const libraryIn = (chat) => libraryOf(messageIn(chat));
const everything = async () => JSON.stringify(await teams.bot.docent.records.list(""));

/** An erased turn is no longer pending, so only a restart shows that it has ended. */
async function askAndRestart(chat, text) {
  const ask = vi.spyOn(teams.bot.docent, "ask");
  await teams.send(chat, text);
  await vi.waitFor(() => expect(ask.mock.settledResults[0]?.type).toBe("fulfilled"), PATIENCE);
  await teams.restart();
}

test.each([
  ["a personal chat", personalChat, ""],
  ["a channel", channelThread, "<at>Docent</at> "],
])("erasing a user in mid-answer in %s leaves nothing of them", async (_, newChat, mention) => {
  const chat = newChat();
  const user = chat.user.aadObjectId;
  await addFile(teams.bot.docent, "walrus.txt", NOTE, libraryIn(chat));
  let erased;
  meanwhile = async () => (erased = await teams.bot.docent.users.erase(user));
  await askAndRestart(chat, mention + QUESTION);
  expect(erased.pending).toHaveLength(1);
  expect(await everything()).not.toMatch(new RegExp(`${user}|porter|walrus`));
  expect(teams.connector.texts(chat).join()).not.toMatch(/Source/);
});

test("an erasure just before any write of a turn leaves nothing either", async () => {
  const { docent } = teams.bot;
  const { records } = docent;
  for (let before = 1; ; before++) {
    const chat = personalChat();
    const user = chat.user.aadObjectId;
    let writes = 0;
    let isErasing = false;
    const spies = ["put", "claim", "change"].map((method) => {
      const write = records[method].bind(records);
      return vi.spyOn(records, method).mockImplementation(async (key, ...rest) => {
        // Until its turn is noted, a message has not arrived.
        const counts = key.includes(user) && !isErasing && !(method === "claim" && key.includes("/owed/"));
        if (counts && ++writes === before) {
          isErasing = true;
          await docent.users.erase(user);
        }
        return write(key, ...rest);
      });
    });

    await teams.attach(chat, "Who is the walrus?", ["walrus.txt", "The walrus is Paul."]);
    await vi.waitFor(async () => {
      if (!isErasing) return;
      expect([before, await everything()]).not.toEqual([before, expect.stringContaining(user)]);
      expect(await docent.list(libraryIn(chat))).toEqual([]);
    }, PATIENCE);
    for (const spy of spies) spy.mockRestore();
    if (!isErasing) {
      expect(before).toBeGreaterThan(6);
      break;
    }
  }
  await teams.restart();
  // Only the last turn was not erased.
  expect(
    (await teams.bot.docent.records.list("history/")).filter(({ value }) => JSON.stringify(value).includes("walrus")),
  ).toHaveLength(1);
});

test("the message that showed the erased work says that it was dropped", async () => {
  const chat = personalChat();
  await addFile(teams.bot.docent, "walrus.txt", NOTE, libraryIn(chat));
  meanwhile = async () => {
    const isStreaming = async () =>
      "stream" in (await teams.bot.docent.users.find(chat.user.aadObjectId)).pending[0].value.said;
    await vi.waitUntil(isStreaming, PATIENCE);
    await teams.bot.docent.users.erase(chat.user.aadObjectId);
  };
  await teams.send(chat, QUESTION);
  await vi.waitFor(
    () => expect(teams.connector.texts(chat)).toEqual([expect.stringContaining("was erased")]),
    PATIENCE,
  );
});

test("a history that a crash left behind is found by the next erasure", async () => {
  const { docent } = teams.bot;
  await addFile(docent, "porter.txt", NOTE, "crew");
  await docent.ask({ library: "crew", conversation: "deck", asker: "ada", question: QUESTION });
  expect((await docent.users.erase("ada")).history).toMatchObject([{ question: QUESTION }]);
  expect(await docent.turns("crew")).toEqual([]);
});

test.each([
  ["removed", "own", (docent, library) => docent.remove(library, "porter.txt")],
  ["removed", "shared", (docent, library) => docent.remove(library, "porter.txt")],
  ["replaced", "own", (docent, library) => addFile(docent, "porter.txt", "The lift is new.", library)],
])("a file that is %s in mid-answer from the %s library is neither quoted nor remembered", async (_, whose, change) => {
  const { docent } = teams.bot;
  const library = libraryIn(personalChat());
  const holder = whose === "own" ? library : "shared";
  await addFile(docent, "porter.txt", NOTE, holder);
  await addFile(docent, "gate.txt", "The gate closes at night.", library);
  meanwhile = () => change(docent, holder);
  const parts = [];
  const answer = await docent.ask({
    library,
    conversation: "c",
    question: QUESTION,
    onPart: (part) => parts.push(part),
  });
  expect(answer.kind).toBe("unknown");
  expect(parts).toEqual(answer.parts);
  expect(JSON.stringify([answer, await docent.turns(library)])).not.toContain("Ingrid");
});

test("a reindex in mid-answer changes nothing", async () => {
  const { docent } = teams.bot;
  await addFile(docent, "porter.txt", NOTE, "steady");
  meanwhile = async () => docent.reindex((await docent.list("steady"))[0]);
  expect((await docent.ask({ library: "steady", question: QUESTION })).text).toContain("Ingrid");
});
