import { randomUUID } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import {
  activityIn,
  BOT,
  cardOf,
  channelThread,
  groupChat,
  messageIn,
  newUser,
  personalChat,
  within,
} from "../support/activities.js";
import { PATIENCE } from "../support/connector.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: { ...NO_MODELS, DOCENT_GRACE_DAYS: "3" } });
const DAY_MS = 24 * 60 * 60 * 1000;

afterEach(() => vi.useRealTimers());

const install = (chat, action, more) => teams.raise(chat, "installationUpdate", { action, ...more });
const filesIn = async (chat) => (await teams.bot.docent.list(libraryOf(messageIn(chat)))).length;
const channelOf = (team) => channelThread(newUser(), undefined, team);
const generalOf = (team) => ({ ...channelThread(newUser(), team, team), id: team });
const newTeam = () => `19:${randomUUID()}@thread.tacv2`;

/** Such an event is raised in the team's General channel, whichever channel it is about. */
const teamEvent = (team, eventType, chat) =>
  teams.raise(generalOf(team), "conversationUpdate", {
    channelData: { eventType, channel: chat?.channelData.channel },
  });

async function withFile(...chats) {
  for (const chat of chats)
    await teams.attach(chat, "<at>Docent</at> Who is the porter?", ["porter.txt", "The porter is Ingrid."]);
  return chats;
}

/** Starts a server some days later, and returns when no library is overdue. */
async function daysLater(days) {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + days * DAY_MS, shouldAdvanceTime: true });
  await teams.restart();
  await vi.waitFor(async () => {
    const pending = await teams.bot.docent.records.list("bot/leaving/");
    expect(pending.filter(({ value }) => value.removeAt <= Date.now())).toEqual([]);
  }, PATIENCE);
  vi.useRealTimers();
}

test.each([personalChat(), groupChat(), channelOf(newTeam())])(
  "an install in a $type is welcomed once",
  async (chat) => {
    await Promise.all([
      install(chat, "add"),
      teams.raise(chat, "conversationUpdate", { membersAdded: [chat.user, BOT] }),
    ]);
    await teams.raise(chat, "conversationUpdate", { membersAdded: [newUser()] });
    await install(chat, "add");
    await teams.bot.idle();
    expect(teams.connector.sentTo(chat)).toMatchObject([
      { replyTo: undefined, activity: { summary: expect.stringContaining("I answer from your files") } },
    ]);
    expect(within(cardOf(teams.connector.sentTo(chat)[0].activity), "Action.Submit")).toHaveLength(
      chat.type === "personal" ? 0 : 1,
    );
  },
);

test("an uninstall removes the library and all about it after the grace period, unless the app comes back", async () => {
  const [gone, back, writes, other] = await withFile(personalChat(), personalChat(), groupChat(), personalChat());
  const removal = activityIn(back, "installationUpdate", { action: "remove", serviceUrl: teams.connector.serviceUrl });
  await teams.post(removal);
  // Some events do not name the user's Entra id, by which the library is known.
  await install(gone, "remove", { from: { id: gone.user.id } });
  await install(writes, "remove");
  await install(back, "add");
  await teams.post(removal);
  await teams.exchange(writes, "<at>Docent</at> hi");

  await daysLater(2);
  expect(await filesIn(gone)).toBe(1);
  await daysLater(4);
  expect(await Promise.all([gone, back, writes, other].map(filesIn))).toEqual([0, 1, 1, 1]);
  expect(JSON.stringify(await teams.bot.docent.records.list(""))).not.toContain(gone.user.aadObjectId);
});

test("a deleted channel goes alone, and a restored one stays", async () => {
  const team = newTeam();
  const [deleted, restored, general] = await withFile(channelOf(team), channelOf(team), generalOf(team));
  for (const chat of [deleted, restored]) await teamEvent(team, "channelDeleted", chat);
  await teamEvent(team, "channelRestored", restored);
  await teamEvent(team, "teamDeleted");
  await teamEvent(team, "teamRestored");
  await daysLater(4);
  expect(await Promise.all([deleted, restored, general].map(filesIn))).toEqual([0, 1, 1]);
});

test("an uninstall from a team takes all its channels, and one from a private channel only that", async () => {
  const [left, kept] = [newTeam(), newTeam()];
  const chats = await withFile(channelOf(left), channelOf(left), channelOf(kept), channelOf(kept));
  await install(generalOf(left), "remove");
  await install(chats[2], "remove", { channelData: { channel: { ...chats[2].channelData.channel, type: "private" } } });
  await daysLater(4);
  expect(await Promise.all(chats.map(filesIn))).toEqual([0, 0, 0, 1]);
});

test("with no grace period the library goes at once", async () => {
  await teams.restart({ DOCENT_GRACE_DAYS: "0" });
  const [chat] = await withFile(personalChat());
  await install(chat, "remove");
  expect(await filesIn(chat)).toBe(0);
});
