import { beforeAll, describe, expect, test, vi } from "vitest";
import { BOT, channelThread, citationsOf, groupChat, mentionOf, newUser, personalChat } from "../support/activities.js";
import { addFile } from "../support/docent.js";
import { useTeams } from "../support/teams.js";

const teams = useTeams();
const CANTEEN = "When does the canteen close?";
const LOCKER = "What is the code of the bicycle locker?";
const lockerFile = () => ({
  attachments: [teams.drive.attach("locker.txt", "The code of the bicycle locker is 7391.")],
});

beforeAll(() => addFile(teams.bot.docent, "canteen.md", "The canteen closes at three in the afternoon."));

test.each([channelThread(), groupChat()])("in a $type only a mention is answered, where it was made", async (chat) => {
  const namesake = { id: "29:someone-else", name: "Docent" };
  await teams.send(chat, CANTEEN);
  await teams.send(chat, `<at>Docent</at> ${CANTEEN}`, { entities: [mentionOf(namesake)] });
  await teams.exchange(chat, undefined, lockerFile());
  expect(teams.connector.sentTo(chat)).toEqual([]);

  const ask = vi.spyOn(teams.bot.docent, "ask");
  const question = await teams.send(chat, `<at>Docent</at>&nbsp;${CANTEEN} <at>Docent</at>`);
  await teams.bot.idle();
  expect(ask.mock.lastCall[0].question).toBe(CANTEEN);
  expect(teams.connector.sentTo(chat)).toMatchObject([
    { replyTo: question.id, activity: { text: expect.stringContaining("three in the afternoon") } },
  ]);
  expect(teams.connector.wire(chat)[0].activity).toMatchObject({ type: "typing" });
  expect((await teams.exchange(chat, "<at>Docent</at>")).summary).toContain("Mention me with a question");
});

test("a personal file answers its owner in any personal chat, and nowhere else", async () => {
  const owner = newUser();
  await teams.exchange(personalChat(owner), undefined, lockerFile());
  expect((await teams.exchange(personalChat(owner), LOCKER)).text).toContain("7391");

  for (const chat of [personalChat(), personalChat(owner, "another-tenant"), groupChat(owner), channelThread(owner)]) {
    const reply = await teams.exchange(chat, `<at>Docent</at> ${LOCKER}`, { value: { within: ["locker.txt"] } });
    expect(reply.text).not.toMatch(/7391/);
    expect((await teams.exchange(chat, `<at>Docent</at> ${LOCKER}`)).text).toContain("I don't know");
  }
});

test("a channel's file answers in all its threads, and not in another channel of the team", async () => {
  const channel = "19:private@thread.tacv2";
  await teams.exchange(channelThread(newUser(), channel), "<at>Docent</at>", lockerFile());
  expect((await teams.exchange(channelThread(newUser(), channel), `<at>Docent</at> ${LOCKER}`)).text).toContain("7391");
  expect((await teams.exchange(channelThread(), `<at>Docent</at> ${LOCKER}`)).text).toContain("I don't know");
});

test("edits, reactions and other activities get no reply", async () => {
  const chat = personalChat();
  for (const type of ["messageUpdate", "messageReaction", "typing"]) await teams.exchange(chat, CANTEEN, { type });
  expect(teams.connector.sentTo(chat)).toEqual([]);
});

test("report 15: replies keep their order through throttling, and one that may have been posted is not repeated", async () => {
  const chat = groupChat();
  teams.connector.script(
    chat,
    { status: 429, headers: { "retry-after": "1" } },
    { status: 412 },
    { status: 502, posted: true },
  );
  const sent = [];
  for (const question of [CANTEEN, LOCKER, CANTEEN]) sent.push(await teams.send(chat, `<at>Docent</at> ${question}`));
  await teams.bot.idle();
  expect(teams.connector.sentTo(chat).map(({ replyTo }) => replyTo)).toEqual(sent.map(({ id }) => id));
  expect(teams.bot.logs.findLast(({ level }) => level === "warn").cause).toContain("502");
});

test("an unforeseen failure reaches the user as an apology without its details", async () => {
  vi.spyOn(teams.bot.docent, "ask").mockRejectedValueOnce(new TypeError("rows is undefined"));
  const chat = personalChat();
  expect((await teams.exchange(chat, CANTEEN)).text).toMatch(/^Something went wrong on my side[^:]*$/);
  expect((await teams.exchange(chat, CANTEEN)).text).toContain("three in the afternoon");
});

describe("context", () => {
  const PARKING = "How much does a parking permit cost?";
  const VALID = "How long is it valid?";
  // A refusal shows both sentences as the closest, so only the source tells which was answered.
  const FROM_PARKING = /six months[^]*Source: parking\.md/;
  const FROM_GYM = /two weeks[^]*Source: gym\.md/;
  const mention = (chat, text, more) => teams.exchange(chat, `<at>Docent</at> ${text}`, more);
  const quoting = (messageId, preview) => ({
    entities: [mentionOf(BOT), { type: "quotedReply", quotedReply: { messageId, preview, isReplyDeleted: false } }],
  });

  beforeAll(async () => {
    await addFile(
      teams.bot.docent,
      "parking.md",
      "A parking permit costs 40 euros.\n\nA parking permit is valid for six months.",
    );
    await addFile(teams.bot.docent, "gym.md", "A gym pass costs 15 euros.\n\nA gym pass is valid for two weeks.");
  });

  test("each thread has its own history, for everyone in it, until someone says new", async () => {
    const parking = channelThread();
    const gym = channelThread(parking.user, parking.channelData.channel.id);
    await mention(parking, PARKING);
    await mention(gym, "How much does a gym pass cost?");
    expect((await mention({ ...parking, user: newUser() }, VALID)).text).toMatch(FROM_PARKING);
    expect((await mention(gym, VALID)).text).toMatch(FROM_GYM);

    expect((await mention(gym, "new")).text).toContain("forgotten");
    const withoutHistory = citationsOf(await mention(gym, VALID));
    expect((await mention(parking, VALID)).text).toMatch(FROM_PARKING);

    // Asked alone, the question fits either file, so two threads that have forgotten can only be seen to agree.
    await mention(parking, "new");
    const names = (citations) => citations.map(({ appearance }) => appearance.name);
    expect(names(citationsOf(await mention(parking, VALID)))).toEqual(names(withoutHistory));
  });

  test("report 13: a quoted question is answered, in both of Teams' forms", async () => {
    const entity = await mention(groupChat(), '<quoted messageId="77"/> can you answer this?', quoting("77", PARKING));
    expect(entity.text).toContain("40 euros");

    const block = `<blockquote itemscope itemtype="http://schema.skype.com/Reply" itemid="78"><strong itemprop="mri">Ada</strong><p itemprop="preview">${CANTEEN}</p></blockquote>`;
    const html = await mention(groupChat(), "", { attachments: [{ contentType: "text/html", content: block }] });
    expect(html.text).toContain("three in the afternoon");
  });

  test("report 13: a quoted answer is looked up by its id, and outweighs what was said since", async () => {
    const chat = groupChat();
    await mention(chat, PARKING);
    const [{ id }] = teams.connector.sentTo(chat);
    await mention(chat, "How much does a gym pass cost?");
    const reply = await mention(chat, `<quoted messageId="${id}"/> ${VALID}`, quoting(id, "A…"));
    expect(reply.text).toMatch(FROM_PARKING);

    const elsewhere = await mention(groupChat(), `<quoted messageId="${id}"/> ${VALID}`, quoting(id, "A…"));
    expect(elsewhere.text).not.toMatch(FROM_PARKING);
  });

  test("a whole question is answered although it quotes something else", async () => {
    const question = "At what time in the afternoon does the canteen close on weekdays?";
    const reply = await mention(groupChat(), question, quoting("79", "The quarterly figures are out, have a look."));
    expect(reply.text).toContain("**three** in the afternoon");
  });
});
