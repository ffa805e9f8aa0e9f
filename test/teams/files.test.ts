import { expect, onTestFinished, test, vi } from "vitest";
import { cardOf, citationsOf, personalChat, within } from "../support/activities.js";
import { PATIENCE, wordsOf } from "../support/connector.js";
import { handbookPdf } from "../support/served.js";
import { useTeams } from "../support/teams.js";

const teams = useTeams();
const HOLIDAY = "How many days of paid holiday does an employee get?";
const attached = (...files) => ({ attachments: files.map(([name, content]) => teams.drive.attach(name, content)) });

test("report 8: a PDF is fetched from its download address with no token, on one card, and its answers carry file and page", async () => {
  const chat = personalChat();
  await teams.exchange(chat, undefined, attached(["handbook.pdf", await handbookPdf()]));
  expect(teams.connector.texts(chat)).toEqual(["handbook.pdf is ready (2 pages read)."]);
  expect(wordsOf(teams.connector.sentTo(chat)[0].versions[0])).toBe("Fetching handbook.pdf…");
  expect(teams.drive.requests.at(-1).url).toContain("download.aspx");
  expect(teams.drive.requests.at(-1).headers).not.toHaveProperty("authorization");

  const answer = await teams.exchange(chat, HOLIDAY);
  expect(answer.text).toMatch(/\*\*27\*\* days of paid holiday.*\[1\][^]*handbook\.pdf, page 2/);
  expect(citationsOf(answer)[0]).toMatchObject({
    "@type": "Claim",
    position: 1,
    appearance: { name: "handbook.pdf, page 2", abstract: expect.stringContaining("27 days") },
  });

  const refusal = await teams.exchange(chat, "What is the boiling point of mercury?");
  expect(refusal.text).toContain("I don't know");
  expect(citationsOf(refusal)).toEqual([]);
});

test("report 5: each bad file fails by name with its cause, and the others go on", async () => {
  const chat = personalChat();
  const pdf = await handbookPdf();
  const files = attached(
    ["cut.pdf", pdf.subarray(0, 200)],
    ["empty.txt", ""],
    ["mislabelled.pdf", Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13])],
    ["setup.exe", "MZ"],
    ["expired.pdf", (response) => response.writeHead(401).end()],
    ["shared.txt", "<!DOCTYPE html><title>Sign in</title>"],
    ["good.pdf", pdf],
  );
  files.attachments.push({ contentType: "reference", name: "cloud.pdf" });
  await teams.exchange(chat, HOLIDAY, files);

  const texts = teams.connector.texts(chat);
  const failureOf = (name) =>
    texts[0]
      .split("I couldn't read ")
      .find((text) => text.startsWith(`${name}.`))
      .slice(name.length);
  expect(failureOf("cut.pdf")).toMatch(/cut|damaged/i);
  expect(failureOf("empty.txt")).toMatch(/empty/i);
  expect(failureOf("mislabelled.pdf")).toMatch(/not a PDF|PNG|image|picture/i);
  expect(failureOf("setup.exe")).toMatch(/another kind/);
  expect(failureOf("expired.pdf")).toMatch(/expired\. Please/);
  expect(failureOf("shared.txt")).toMatch(/web page/);
  expect(failureOf("cloud.pdf")).toMatch(/no way to download/);
  expect(texts[0]).toContain("good.pdf is ready (2 pages read).");
  expect(texts.at(-1)).toContain("**27** days");
  expect(JSON.stringify([texts, teams.bot.logs])).not.toMatch(/SECRET|download\.aspx|\.[jt]s:\d/);
  expect(JSON.stringify(teams.bot.logs)).not.toContain("days of paid holiday");
});

test("a question sent with a file is answered from that file alone", async () => {
  const chat = personalChat();
  await teams.exchange(chat, undefined, attached(["handbook.pdf", await handbookPdf()]));
  const contract = attached(["Cafe\u0301.txt", "An employee of the café gets 31 days of paid holiday."]);
  const answer = await teams.exchange(chat, HOLIDAY, contract);
  expect(answer.text).toContain("31 days");
  expect(citationsOf(answer).map(({ appearance }) => appearance.name)).toEqual(["Café.txt"]);
  expect(answer.channelData.streamType).toBeUndefined();

  const none = await teams.exchange(chat, HOLIDAY, attached(["blank.txt", ""]));
  expect(none.text).toContain("nothing to answer your question from");
});

test("report 10: requests are acknowledged before the download ends, and a question that follows waits for the file", async () => {
  const chat = personalChat();
  const slow = teams.drive.hold("handbook.pdf", await handbookPdf());
  await teams.send(chat, undefined, { attachments: [slow.attachment] });
  await teams.send(chat, HOLIDAY);
  await teams.connector.message(chat, /still reading \*\*handbook\.pdf/);

  const other = personalChat();
  await teams.send(other, HOLIDAY);
  await teams.connector.message(other, /no files/i);

  slow.release();
  await teams.bot.idle();
  expect(teams.connector.texts(chat)).toEqual([
    expect.stringContaining("is ready"),
    expect.stringContaining("still reading"),
    expect.stringContaining("**27** days"),
  ]);
});

test("a file whose name has no ending is told by its content", async () => {
  const answer = await teams.attach(personalChat(), HOLIDAY, ["Handbook 3.5.2024", await handbookPdf()]);
  expect(answer.text).toMatch(/\*\*27\*\* days[^]*Handbook 3\.5\.2024, page 2/);
});

test("the same file again is unchanged, and the version sent last wins although it downloads first", async () => {
  const chat = personalChat();
  const version = (days) => `Every employee gets ${days} days of paid holiday.`;
  await teams.exchange(chat, undefined, attached(["leave.md", version(20)]));
  expect((await teams.exchange(chat, undefined, attached(["leave.md", version(20)]))).summary).toContain("not changed");

  const slow = teams.drive.hold("leave.md", version(21));
  await teams.send(chat, undefined, { attachments: [slow.attachment] });
  await teams.send(chat, undefined, attached(["leave.md", version(22)]));
  slow.release();
  expect((await teams.exchange(chat, HOLIDAY)).text).toContain("**22** days");
});

test("a refusal is never made from keywords alone while a short file's vectors are on their way", async () => {
  const { docent } = teams.bot;
  const states = [];
  const ask = docent.ask.bind(docent);
  const spy = vi.spyOn(docent, "ask").mockImplementation(async (question) => {
    states.push((await docent.list(question.library))[0].state);
    return ask(question);
  });
  onTestFinished(() => spy.mockRestore());
  const shelves = Array.from({ length: 20 }, (_, shelf) => `# Shelf ${shelf}\n\nIt holds ${shelf + 2} boxes of nails.`);
  const reply = await teams.exchange(
    personalChat(),
    "Who painted the Mona Lisa?",
    attached(["store.md", shelves.join("\n\n")]),
  );
  expect(reply.text).toContain("I don't know");
  expect(states.at(-1)).toBe("ready");
});

test("the card ends with up to three questions, and a press on each is answered from the file", async () => {
  const chat = personalChat();
  const faq = [
    ["How do I reset my password?", "Open the staff portal and choose Forgot password to reset your password."],
    ["When is the salary paid?", "The salary is paid on the 25th of each month."],
    ["Where can I park my bicycle?", "You can park your bicycle in the basement."],
    ["Who approves travel requests?", "Your line manager approves travel requests."],
  ];
  const card = cardOf(
    await teams.attach(chat, undefined, ["faq.md", faq.map(([q, a]) => `## ${q}\n\n${a}`).join("\n\n")]),
  );
  const presses = within(card, "Action.Submit").map(({ data }) => data.msteams);
  expect(presses).toHaveLength(3);
  expect(teams.connector.sentTo(chat)).toHaveLength(1);
  for (const { text, value } of presses)
    expect((await teams.exchange(chat, text, { value })).text.replaceAll("**", "")).toContain(new Map(faq).get(text));
});

test("the card says that pictures are still being read, and then names what stays unread", async () => {
  const chat = personalChat();
  const { docent } = teams.bot;
  const waitUntilIndexed = docent.waitUntilIndexed.bind(docent);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const waiting = vi.spyOn(docent, "waitUntilIndexed").mockImplementation(async (id, options) => {
    const result = await waitUntilIndexed(id, options);
    if (options.until === "searchable") return { ...result, picturesToRead: 1, notices: ["Provisional."] };
    return options.until === "read" ? held.then(() => ({ ...result, notices: ["A picture was not read."] })) : result;
  });
  onTestFinished(() => {
    release();
    waiting.mockRestore();
  });
  await teams.send(chat, HOLIDAY, attached(["handbook.pdf", await handbookPdf()]));
  await vi.waitFor(() => expect(teams.connector.texts(chat)).toHaveLength(2), PATIENCE);
  expect(teams.connector.texts(chat)[1].replaceAll("**", "")).toContain("27 days");
  expect(teams.connector.texts(chat)[0]).toBe(
    "handbook.pdf is ready (2 pages read). Its pictures are still being read.",
  );
  release();
  await teams.bot.idle();
  expect(teams.connector.texts(chat)[0]).toBe("handbook.pdf is ready (2 pages read). A picture was not read.");
});

test("the card counts the pages while they are read", async () => {
  const chat = personalChat();
  const { docent } = teams.bot;
  const settle = docent.settle.bind(docent);
  vi.spyOn(docent, "settle").mockImplementationOnce(async (id, options) => {
    options.onProgress({ pages: 1, totalPages: 2 });
    await teams.connector.message(chat, /^Reading handbook.pdf: 1 of 2 pages…$/);
    return settle(id, options);
  });
  await teams.attach(chat, undefined, ["handbook.pdf", await handbookPdf()]);
  expect(teams.connector.texts(chat)).toEqual(["handbook.pdf is ready (2 pages read)."]);
});

test("if the card was deleted meanwhile, the outcome comes as a new one", async () => {
  const chat = personalChat();
  teams.connector.script(chat, { status: 404, when: ({ summary }) => /is ready/.test(summary) });
  await teams.attach(chat, undefined, ["note.txt", "The lift is out of order."]);
  expect(teams.connector.texts(chat).slice(1)).toEqual(["note.txt is ready."]);
});

test("report 6: a link to a cloud file is not fetched, and the sender is told to upload the file", async () => {
  const link = '<a href="https://contoso.sharepoint.com/:w:/s/hr/Eabc">plan.docx</a>';
  const attachments = [{ contentType: "text/html", content: link }];
  expect((await teams.exchange(personalChat(), "What is in plan.docx?", { attachments })).text).toContain(
    "Upload it from your device",
  );
  expect((await teams.exchange(personalChat(), "Summarise the attached file")).text).toContain(
    "Upload it from your device",
  );
  expect((await teams.exchange(personalChat(), " ")).text).toContain("Attach a file");
});
