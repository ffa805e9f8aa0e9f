import { expect, test, vi } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import {
  cardOf,
  channelThread,
  groupChat,
  linesOn,
  messageIn,
  newUser,
  personalChat,
  within,
} from "../support/activities.js";
import { wordsOf } from "../support/connector.js";
import { addFile } from "../support/docent.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: NO_MODELS });

const fill = (chat, name, content = `This is ${name}.`) =>
  addFile(teams.bot.docent, name, content, libraryOf(messageIn(chat)));
const namesIn = async (chat) => (await teams.bot.docent.list(libraryOf(messageIn(chat)))).map(({ file }) => file);
const button = (card, title) => within(card, "Action.Execute").find((action) => action.title === title);

test.each([
  ["Hi!", /^Hello! Attach a file/],
  ["hello there 👋", /^Hello!/],
  ["Thanks a lot.", /^You're welcome/],
  ["ok, thank you Docent", /^You're welcome/],
  ["Danke schön", /^Gern geschehen/],
  ["¡Hola!", /^¡Hola! Adjunte/],
  ["谢谢", /^不客气/],
  ["OK", /^I'm here if/],
  ["bye 👋", /^I'm here if/],
  ["Alles klar!", /^Ich bin da/],
  ["Who are you?", /^I answer from your files/],
  ["help me", /^I answer from your files/],
  ["show my files", /no files here yet/],
  ["delete all files", /no files here yet/],
  ["HELP", /remove NAME: Removes a file/],
  ["/files", /no files here yet/],
])("%s gets a short reply and no search", async (text, reply) => {
  const ask = vi.spyOn(teams.bot.docent, "ask").mockClear();
  expect(wordsOf(await teams.exchange(personalChat(), text))).toMatch(reply);
  expect(ask).not.toHaveBeenCalled();
});

test.each([
  "Help with travel costs?",
  "files older than a year are kept where?",
  "new employees get how many days?",
  "Remove a user from the list",
  "remove a stain as described in care.pdf",
  "Hi, when does the canteen close?",
  "OK to park in the yard?",
  "delete all files older than a year?",
  "Thanks to whom was the bridge built?",
])("%s is a question", async (question) => {
  const ask = vi.spyOn(teams.bot.docent, "ask");
  await teams.exchange(personalChat(), question);
  expect(ask.mock.lastCall[0].question).toBe(question);
});

test("files is a paged card, whose Remove asks first and leads back to the list", async () => {
  const chat = personalChat();
  for (let number = 1; number <= 9; number++) await fill(chat, `note ${number}.txt`);
  const first = cardOf(await teams.exchange(chat, "files"));
  expect(linesOn(first)).toEqual(expect.arrayContaining(["9 files here", "note 8.txt", "Page 1 of 2"]));
  expect(button(first, "Previous")).toBeUndefined();

  const second = await teams.press(chat, button(first, "Next"));
  const confirm = await teams.press(chat, button(second, "Remove"));
  expect(linesOn(confirm)[0]).toBe("Remove note 9.txt?");
  expect(linesOn(await teams.press(chat, button(confirm, "Cancel")))).toContain("note 9.txt");
  expect(linesOn(await teams.press(chat, button(confirm, "Remove"))).slice(0, 3)).toEqual([
    "I have removed note 9.txt.",
    "8 files here",
    "note 1.txt",
  ]);
  expect(await namesIn(chat)).toHaveLength(8);
});

test("report 9: remove NAME is confirmed, and a press that comes twice or late removes nothing more", async () => {
  const chat = channelThread();
  await fill(chat, "Q3 plan.txt");
  const remove = button(cardOf(await teams.exchange(chat, '<at>Docent</at> remove "q3 PLAN"')), "Remove");
  expect(await namesIn(chat)).toEqual(["Q3 plan.txt"]);
  expect(linesOn(await teams.press(chat, remove))).toEqual(["I have removed Q3 plan.txt."]);

  await fill(chat, "Q3 plan.txt", "A new plan.");
  expect(linesOn(await teams.press(chat, remove))[0]).toContain("no longer here");
  expect(await namesIn(chat)).toEqual(["Q3 plan.txt"]);
  expect((await teams.exchange(chat, "<at>Docent</at> remove other.pdf")).text).toBe(
    "There is no file named **other.pdf** here.",
  );
});

test("a card's action counts only in the library of whoever presses it, and where", async () => {
  const chat = personalChat();
  await fill(chat, "secret.txt");
  const remove = button(cardOf(await teams.exchange(chat, "remove secret.txt")), "Remove");
  const forged = { ...remove.data, library: libraryOf(messageIn(chat)), file: "secret.txt", page: 0 };
  for (const elsewhere of [personalChat(), { ...chat, user: newUser() }, groupChat(chat.user)])
    for (const verb of ["remove", "confirm", "files"])
      expect(JSON.stringify(await teams.press(elsewhere, { ...remove, verb, data: forged }))).not.toContain("secret");
  expect(await namesIn(chat)).toEqual(["secret.txt"]);
});

test("a shared file cannot be removed from a chat", async () => {
  await addFile(teams.bot.docent, "policy.md", "Everyone is kind.");
  expect((await teams.exchange(personalChat(), "remove policy.md")).text).toContain("Only the person who runs Docent");
});

test("a file's name stays text on every card and in every message, and mentions nobody", async () => {
  const chat = groupChat();
  const name = "<at>Everyone<at> [pay](pay.example) **now** {{TIME(2017-02-14T06:08:39Z)}}.txt";
  await teams.attach(chat, "<at>Docent</at> Who is the porter?", [name, "The porter is <at>Ada</at> [here](x)."]);
  for (const text of ["files", `remove ${name.replaceAll("<", "&lt;")}`])
    await teams.exchange(chat, `<at>Docent</at> ${text}`);
  const sent = teams.connector.sentTo(chat).map(({ activity }) => activity);
  expect(sent.map((activity) => Boolean(cardOf(activity)))).toEqual([true, false, true, true]);
  for (const { text = "", summary, attachments, entities = [] } of sent) {
    expect(text).not.toMatch(/<at>|[^\\]\]\(|\*\*now/);
    expect(JSON.stringify([summary?.replace("{{", ""), attachments])).not.toMatch(/<at>|\{\{|"TextBlock"/);
    expect(entities.filter(({ type }) => type === "mention")).toEqual([]);
  }
});

test.each([
  ["de-DE", "note.txt ist bereit."],
  ["es-MX", "note.txt está listo."],
  ["fr-CA", "note.txt est prêt."],
  ["ru-RU", "Файл note.txt готов."],
  ["ar-SA", "الملف note.txt جاهز."],
  ["zh-CN", "note.txt 已就绪。"],
  ["fi-FI", "note.txt is ready."],
])("the card of someone whose Teams is in %s says %s", async (locale, words) => {
  const reply = await teams.exchange(personalChat(), undefined, {
    locale,
    attachments: [teams.drive.attach("note.txt", "Words.")],
  });
  expect(linesOn(cardOf(reply))).toContain(words);
  expect(cardOf(reply).rtl ?? false).toBe(locale === "ar-SA");
});

test("the words around an answer follow the question's language rather than that of Teams", async () => {
  const chat = personalChat();
  await teams.attach(chat, undefined, ["kantine.txt", "Die Kantine schließt am Freitag um drei Uhr."]);
  const reply = await teams.exchange(chat, "Wann schließt die Kantine am Freitag?");
  expect(reply.text).toMatch(/drei Uhr[^]*Quelle: kantine\.txt/);
  expect(teams.connector.wire(chat).map(({ activity }) => activity.text)).toContain("Ich durchsuche die Dateien…");
});
