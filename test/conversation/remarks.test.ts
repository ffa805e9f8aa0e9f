import { describe, expect, onTestFinished, test, vi } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { cardOf, groupChat, linesOn, messageIn, newUser, personalChat, within } from "../support/activities.js";
import { startChatServer } from "../support/chat-server.js";
import { wordsOf } from "../support/connector.js";
import { addFile, testEnvironment } from "../support/docent.js";
import { answerOf } from "../support/laid-out.js";
import { serve } from "../support/served.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

// These remarks are among the examples, so they need no model. intents.test.ts tries other wordings.
const teams = useTeams({ env: NO_MODELS });
const PORTER = "Who is the night porter?";

const libraryIn = (chat) => libraryOf(messageIn(chat));
const fill = (chat, name, content = `This is ${name}.`) => addFile(teams.bot.docent, name, content, libraryIn(chat));
const namesIn = async (chat) => (await teams.bot.docent.list(libraryIn(chat))).map(({ file }) => file);
const say = async (chat, text, more) => wordsOf(await teams.exchange(chat, `<at>Docent</at> ${text}`, more));
function spyOn(method) {
  const spy = vi.spyOn(teams.bot.docent, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test("“that's wrong” is a thumb down, and gets an apology with the place that came next", async () => {
  const chat = personalChat();
  await fill(chat, "rota.txt", "The night porter is Ingrid.");
  await fill(chat, "keys.txt", "Ask a porter for the keys.");
  expect(await say(chat, PORTER)).toContain("Ingrid");
  const ask = spyOn("ask");
  const reply = await say(chat, "That's wrong!");
  expect(reply).toMatch(/^Sorry about that\. Try asking[^]*keys\.txt/);
  expect(reply).not.toContain("rota.txt");
  expect(ask).not.toHaveBeenCalled();
  expect(await teams.bot.docent.feedback.list(libraryIn(chat))).toMatchObject([{ kind: "dislike", question: PORTER }]);

  await say(chat, "new");
  expect(await say(chat, "that's wrong")).toContain("no earlier answer");
});

test("“show me the full list” asks the last question uncut, and then points to the source", async () => {
  const chat = personalChat();
  const [cut, whole] = [answerOf("- Easter [1]"), answerOf("- Easter [1]\n- Midsummer [1]")];
  const ask = spyOn("ask").mockImplementation(async (asked) => (asked.whole ? whole : cut));
  await say(chat, "Which holidays are there?");
  expect(await say(chat, "Show me the full list")).toContain("Midsummer");
  expect(ask.mock.lastCall[0]).toMatchObject({ question: "Which holidays are there?", whole: true });
  expect(await say(chat, "show more")).toMatch(/^That is all that I can show here[^]*Source/);
});

test.each([
  ["What can you help with?", /^I answer from your files/],
  ["Что ты умеешь?", /файл/],
  ["yes", /^I'm here if/],
])("%s is not searched", async (text, reply) => {
  const ask = spyOn("ask");
  expect(await say(personalChat(), text)).toMatch(reply);
  expect(ask).not.toHaveBeenCalled();
});

describe("a typed reply to a confirmation", () => {
  test("removes at “yes”, takes the card's buttons away, and counts only from whoever was asked", async () => {
    const chat = groupChat();
    await fill(chat, "plan.txt");
    await say(chat, "remove plan.txt");
    await say({ ...chat, user: newUser() }, "yes");
    expect(await namesIn(chat)).toEqual(["plan.txt"]);
    expect(await say(chat, "Yes, please!")).toContain("I have removed");
    expect(await namesIn(chat)).toEqual([]);
    const card = cardOf(teams.connector.sentTo(chat)[0].activity);
    expect([linesOn(card), within(card, "Action.Execute")]).toEqual([["Remove plan.txt?"], []]);
  });

  test.each([
    ["no", "Nothing was removed."],
    ["Who wrote the plan?", "plan"],
  ])("keeps the file at “%s”, and a later “yes” is too late", async (text, reply) => {
    const chat = personalChat();
    await fill(chat, "plan.txt");
    await say(chat, "remove plan.txt");
    expect(await say(chat, text)).toContain(reply);
    await say(chat, "yes");
    expect(await namesIn(chat)).toEqual(["plan.txt"]);
  });

  test("is asked for again where it says both", async () => {
    const chat = personalChat();
    await fill(chat, "plan.txt");
    await say(chat, "remove plan.txt");
    expect(await say(chat, "yes, don't")).toContain('say "yes" or "no"');
    expect(await say(chat, "ok")).toContain("I have removed");
  });

  test("replaces a colleague's file", async () => {
    const chat = groupChat();
    await teams.attach({ ...chat, user: newUser() }, "<at>Docent</at>", ["rota.txt", "The night porter is Omar."]);
    await teams.attach(chat, "<at>Docent</at>", ["rota.txt", "The night porter is Ingrid."]);
    await say(chat, "yes");
    expect(await namesIn(chat)).toEqual(["rota.txt"]);
    expect(await say(chat, PORTER)).toContain("Ingrid");
  });
});

test("after a failed upload, only a question about that file is refused, until another is answered", async () => {
  const chat = personalChat();
  await fill(chat, "rota.txt", "The night porter is Ingrid.");
  await teams.attach(chat, "", ["offer.pdf", "%PDF-1.7 and no more"]);
  for (const text of ["Summarise this", "What are the key points?", "What is the price in offer.pdf?"])
    expect(await say(chat, text)).toMatch(/^I couldn't read \W*offer\.pdf/);
  expect(await say(chat, PORTER)).toMatch(/Ingrid[^]*couldn't read offer\.pdf/);
  expect(await say(chat, "Summarise this")).toContain("Ingrid");
});

test("a chat model gets remarks as they are, and no second run on the manual after a refusal", async () => {
  const model = await startChatServer(() => "I don't know.");
  const bot = await serve(testEnvironment({ ...NO_MODELS, ...model.env }));
  onTestFinished(() => bot.close());
  await addFile(bot.docent, "rota.txt", "The night porter is Ingrid.");
  const ask = vi.spyOn(bot.docent, "ask");
  const texts = ["How do I add a dependent?", "That's wrong", "Which files can Docent read?"];
  for (const text of texts)
    await fetch(`${bot.url}/chat/messages`, { method: "POST", body: JSON.stringify({ id: text, text }) });
  await bot.idle();
  expect(ask.mock.calls.map(([{ question, except }]) => [question, except])).toEqual([
    [texts[0], ["Docent manual.md"]],
    [texts[1], ["Docent manual.md"]],
    [texts[2], undefined],
  ]);
});
