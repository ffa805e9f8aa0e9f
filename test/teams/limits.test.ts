import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FairQueue } from "../../src/conversation/fair-queue.js";
import { groupChat, newUser, personalChat } from "../support/activities.js";
import { PATIENCE, startConnector } from "../support/connector.js";
import { addFile } from "../support/docent.js";
import { serve } from "../support/served.js";
import { QUICK } from "../support/teams-rules.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const QUESTION = "When does the canteen close?";

describe("limits", () => {
  const teams = useTeams({
    env: { ...NO_MODELS, DOCENT_MESSAGES_PER_MINUTE: "6", DOCENT_LIBRARY_FILES: "2", DOCENT_LIBRARY_MB: "1" },
  });

  test("a user's rate limit spans conversations, servers and buttons, and holds nobody else back", async () => {
    const second = await serve(teams.bot.env, QUICK.bot);
    onTestFinished(second.close);
    const user = newUser();
    const chats = Array.from({ length: 9 }, () => groupChat(user));
    await Promise.all(
      chats.map((chat, at) => [teams.bot, second][at % 2].post(teams.activity(chat, "<at>Docent</at> thanks"))),
    );
    await teams.bot.idle();
    const replies = chats.flatMap(teams.connector.texts);
    expect([/welcome/, /again in a minute/].map((words) => replies.filter((text) => words.test(text)).length)).toEqual([
      6, 3,
    ]);
    expect(await teams.press(chats[0], { verb: "files" })).toContain("again in a minute");
    expect((await teams.exchange({ ...chats[0], user: newUser() }, "<at>Docent</at> thanks")).text).toContain(
      "welcome",
    );
  });

  test("a library takes so many files, but always a new version of one", async () => {
    const chat = personalChat();
    const card = await teams.attach(chat, undefined, ["a.txt", "One."], ["b.txt", "Two."], ["c.txt", "Three."]);
    expect([/is ready/g, /limit on files \(2\)/g].map((words) => card.summary.match(words).length)).toEqual([2, 1]);
    const [, name] = /(\S+) is ready/.exec(card.summary);
    expect((await teams.attach(chat, undefined, [name, "Anew."])).summary).toContain("is ready");
  });

  test("a library takes so many megabytes, and a removed file makes room", async () => {
    const chat = personalChat();
    const large = (name) => teams.attach(chat, undefined, [name, `Words.${"\n".repeat(600_000)}`]);
    expect((await large("a.txt")).summary).toContain("is ready");
    expect((await large("b.txt")).summary).toContain("past its limit of 1 MB");
    const library = (await teams.bot.docent.libraries()).find((name) => name.endsWith(chat.user.aadObjectId));
    await teams.bot.docent.remove(library, "a.txt");
    expect((await large("b.txt")).summary).toContain("is ready");
  });
});

describe("under load", () => {
  const teams = useTeams({ env: { ...NO_MODELS, DOCENT_ANSWERS_AT_ONCE: "1", DOCENT_MESSAGES_PER_MINUTE: "1000" } });

  test("each message is answered once or told that the bot is busy, and a flood does not hold a neighbour up", async () => {
    const { docent } = teams.bot;
    await addFile(docent, "canteen.md", "The canteen closes at three in the afternoon.");
    const ask = docent.ask.bind(docent);
    const order = [];
    let open;
    const gate = new Promise((resolve) => (open = resolve));
    vi.spyOn(docent, "ask").mockImplementation(
      (question) => (order.push(question.conversation), gate.then(() => ask(question))),
    );

    const flooder = newUser();
    const flood = Array.from({ length: 30 }, () => groupChat(flooder));
    for (const chat of flood) await teams.send(chat, `<at>Docent</at> ${QUESTION}`);
    const neighbour = personalChat();
    await teams.send(neighbour, QUESTION);
    await vi.waitFor(
      () => expect(teams.connector.wire(neighbour).at(-1).activity.text).toContain("Waiting for my turn"),
      PATIENCE,
    );
    const crowd = Array.from({ length: 70 }, () => personalChat());
    for (const chat of crowd) await teams.send(chat, QUESTION);
    open();
    await teams.bot.idle();

    expect(order.indexOf(neighbour.id)).toBe(1);
    const outcomes = (chats) =>
      chats.map((chat) =>
        teams.connector
          .texts(chat)
          .map((text) => /three|busy/.exec(text)[0])
          .join(),
      );
    expect(outcomes(flood)).toEqual([...Array(16).fill("three"), ...Array(14).fill("busy")]);
    expect(outcomes(crowd)).toEqual([...Array(47).fill("three"), ...Array(23).fill("busy")]);
  });

  test("a reply outlasts a connector that is down", async () => {
    const down = await startConnector();
    await down.close();
    const chat = groupChat();
    const calls = vi.spyOn(globalThis, "fetch");
    await teams.send(chat, "<at>Docent</at> thanks", { serviceUrl: down.serviceUrl });
    await vi.waitFor(
      () => expect(calls.mock.settledResults.filter(({ type }) => type === "rejected").length).toBeGreaterThan(1),
      PATIENCE,
    );
    const back = await startConnector({ port: Number(new URL(down.url).port) });
    onTestFinished(back.close);
    await teams.bot.idle();
    expect(back.texts(chat)).toEqual(["You're welcome."]);
  });
});

test("nobody has more than half of a queue's places", async () => {
  const queue = new FairQueue(4);
  const started = [];
  for (const user of "aaaabbbc") void queue.run(user, () => new Promise(() => started.push(user)));
  await Promise.resolve();
  expect(started.join("")).toBe("aabb");
});
