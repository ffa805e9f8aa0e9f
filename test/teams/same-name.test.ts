import { expect, test } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { cardOf, channelThread, linesOn, messageIn, newUser, personalChat, within } from "../support/activities.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: NO_MODELS });
const [INGRID, OMAR] = ["The night porter is Ingrid.", "The night porter is Omar."];

/** Each file of a chat's library, with its text. */
async function heldIn(chat) {
  const { docent } = teams.bot;
  const documents = await docent.list(libraryOf(messageIn(chat)));
  const entries = documents.map(async (document) => [document.file, String(await docent.original(document))]);
  return Object.fromEntries(await Promise.all(entries));
}

/** Sends files through the upload dialog. */
async function upload(chat, ...files) {
  const dialog = await teams.dialog(chat);
  const receipts = [];
  for (const [name, body] of files)
    receipts.push((await (await fetch(`${dialog}&name=${name}`, { method: "POST", body })).json()).receipt);
  await fetch(`${teams.bot.url}/uploaded`, { method: "POST", body: JSON.stringify({ receipts }) });
  await teams.bot.idle();
  return cardOf(teams.connector.sentTo(chat).at(-1).activity);
}

const button = (card, title) => within(card, "Action.Execute").find((action) => action.title === title);

test("two files of one name in one message are both kept, and sending them again adds no third", async () => {
  const chat = personalChat();
  const send = async () => linesOn(cardOf(await teams.attach(chat, "", ["rota.txt", INGRID], ["rota.txt", OMAR])));
  expect(await send()).toEqual(
    expect.arrayContaining([
      "rota.txt is ready.",
      "rota (2).txt is ready.",
      "Another file here is named rota.txt, so I kept this one under a new name.",
    ]),
  );
  await send();
  expect(await heldIn(chat)).toEqual({ "rota.txt": INGRID, "rota (2).txt": OMAR });
});

test("two files of one name in one upload dialog are both kept", async () => {
  const chat = channelThread();
  await upload(chat, ["rota.txt", INGRID], ["rota.txt", OMAR]);
  expect(await heldIn(chat)).toEqual({ "rota.txt": INGRID, "rota (2).txt": OMAR });
});

test("a replacement says so, and one that fails says that the earlier file still answers", async () => {
  const chat = personalChat();
  const send = async (text) => linesOn(cardOf(await teams.attach(chat, "", ["rota.txt", text]))).join(" ");
  expect(await send("")).not.toContain("earlier");
  expect(await send(INGRID)).not.toContain("earlier");
  expect(await send(OMAR)).toContain("It replaced the earlier file of that name.");
  expect(await send("")).toMatch(/I couldn't read rota\.txt\..* The earlier file of that name still answers\./);
  expect(await heldIn(chat)).toEqual({ "rota.txt": OMAR });
});

test("so does the result of adding a file", async () => {
  const add = async (text) =>
    (await teams.bot.docent.add({ library: "own", file: "rota.txt", content: Buffer.from(text) })).earlier;
  expect([await add(INGRID), await add(INGRID), await add(OMAR), await add("")]).toEqual([
    undefined,
    undefined,
    "replaced",
    "kept",
  ]);
});

test("in a group, another person's file is replaced only when the sender says so", async () => {
  const first = channelThread();
  const second = { ...first, user: newUser() };
  await upload(first, ["rota.txt", INGRID]);
  const question = await upload(second, ["rota.txt", OMAR]);
  expect(linesOn(question)).toEqual(["Someone else added rota.txt. Replace their file with yours?"]);
  const both = { "rota.txt": INGRID, "rota (2).txt": OMAR };
  expect(await heldIn(first)).toEqual(both);

  expect(await teams.press(first, button(question, "Replace"))).toBe(
    "Only the person who sent the new file can decide that.",
  );
  expect(linesOn(await teams.press(second, button(question, "Keep both")))).toEqual(["I have kept both files."]);
  expect(await heldIn(first)).toEqual(both);

  expect(linesOn(await teams.press(second, button(question, "Replace")))).toEqual(["I have replaced rota.txt."]);
  expect((await teams.exchange(first, "<at>Docent</at> Who is the night porter?")).text).toContain("Omar");
  expect(await heldIn(first)).toEqual({ "rota.txt": OMAR });
  expect(linesOn(await teams.press(second, button(question, "Replace")))[0]).toContain("no longer here");
});

test("a file that has another person's file's name and fails is called by that name", async () => {
  const first = channelThread();
  await upload(first, ["rota.txt", INGRID]);
  expect(linesOn(await upload({ ...first, user: newUser() }, ["rota.txt", ""])).join(" ")).toMatch(
    /I couldn't read rota\.txt\..* still answers/,
  );
});

test("in a group, one's own file is replaced without a question", async () => {
  const chat = channelThread();
  await upload(chat, ["rota.txt", INGRID]);
  expect(linesOn(await upload(chat, ["rota.txt", OMAR]))).toContain("It replaced the earlier file of that name.");
});

test.each(["🙂", "🎉🎉", "🇳🇴", "👍🏽", ":)", "1️⃣"])("a lone %s is not searched for", async (text) => {
  const chat = personalChat();
  await teams.attach(chat, "", ["rota.txt", INGRID]);
  expect((await teams.exchange(chat, text)).text).toMatch(/^(I'm here if|You're welcome)/);
  expect(await teams.bot.docent.feedback.list(libraryOf(messageIn(chat)))).toEqual([]);
});
