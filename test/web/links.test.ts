import sharp from "sharp";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { excerptsOf } from "../../src/answer/excerpt.js";
import { Links } from "../../src/conversation/links/links.js";
import { versionOf } from "../../src/core/digest.js";
import { libraryOf } from "../../src/teams/origin.js";
import { cardOf, channelThread, citationsOf, messageIn, personalChat, within } from "../support/activities.js";
import { addFile } from "../support/docent.js";
import { quoting } from "../support/excerpts.js";
import { mailOf } from "../support/mail.js";
import { workbookOf, zipOf } from "../support/office.js";
import { handbookPdf, serve } from "../support/served.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: NO_MODELS });
const PORTER = "Who is the night porter?";
const NOTE = "The night porter is Ingrid Halvorsen.";
const HOUR_MS = 60 * 60 * 1000;

afterEach(() => vi.useRealTimers());

const later = (ms) => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + ms, shouldAdvanceTime: true });
const statusOf = async (url, init) => (await fetch(url, init)).status;
const pageAt = async (url) => (await fetch(url)).text();
const downloadOf = (url) => url.replace("/view?", "/download?");
const libraryIn = (chat) => libraryOf(messageIn(chat));
async function linkFor(chat, question, file) {
  await teams.attach(chat, undefined, file);
  return citationsOf(await teams.exchange(chat, question))[0].appearance.url;
}

describe("a citation's link", () => {
  test("downloads the original under its name, and shows neither that nor the quote in its address or the log", async () => {
    const pdf = await handbookPdf();
    const url = await linkFor(personalChat(), "How many days of paid holiday?", ['Handbuch "für" alle.pdf', pdf]);
    const response = await fetch(downloadOf(url));
    expect(Buffer.from(await response.arrayBuffer())).toEqual(pdf);
    expect(response.headers.get("content-type")).toBe("application/octet-stream");
    expect(response.headers.get("content-disposition")).toContain(
      "filename*=UTF-8''Handbuch%20%22f%C3%BCr%22%20alle.pdf",
    );
    const token = new URL(url).searchParams.get("t");
    expect(Buffer.from(token, "base64url").toString("latin1")).not.toMatch(/Handbuch|holiday|user/);
    expect(JSON.stringify(teams.bot.logs)).not.toContain(token.slice(0, 30));
    for (const page of ["99", "-1", "x", "1e30"]) expect(await statusOf(`${url}&page=${page}`)).toBe(200);
  });

  test("is refused when altered or used for another purpose, and expires", async () => {
    const url = await linkFor(personalChat(), PORTER, ["porter.txt", NOTE]);
    const flipped = (at) => url.slice(0, at) + (url.at(at) === "A" ? "B" : "A") + url.slice(at).slice(1);
    const bad = [
      flipped(-1),
      flipped(-40),
      url.slice(0, -4),
      url.split("?")[0],
      url.replace("/view", "/upload"),
      url.replace("/view", "/result"),
    ];
    for (const address of [...bad, downloadOf(bad[1])]) expect(await statusOf(address)).toBe(403);

    later(167 * HOUR_MS);
    expect(await statusOf(url)).toBe(200);
    later(2 * HOUR_MS);
    expect([await statusOf(url), await statusOf(downloadOf(url))]).toEqual([410, 410]);
    expect(await pageAt(url)).toContain("has expired");
  });

  test("survives a reindex, and dies when the file is replaced or removed", async () => {
    const chat = personalChat();
    const { docent } = teams.bot;
    const first = await linkFor(chat, PORTER, ["porter.txt", NOTE]);
    await docent.reindex((await docent.list(libraryIn(chat)))[0], { until: "searchable" });
    expect(await pageAt(first)).toContain(`<mark>${NOTE}</mark>`);

    const second = await linkFor(chat, PORTER, ["porter.txt", "The night porter is Omar Haddad."]);
    expect([await statusOf(first), await statusOf(downloadOf(first)), await statusOf(second)]).toEqual([410, 410, 200]);
    await docent.remove(libraryIn(chat), "porter.txt");
    expect(await statusOf(second)).toBe(410);
  });

  test("opens on another server of the same store, and not on one with another key", async () => {
    const url = await linkFor(personalChat(), PORTER, ["porter.txt", NOTE]);
    for (const [env, status] of [
      [{}, 200],
      [{ DOCENT_LINK_KEY: "k".repeat(32) }, 403],
    ]) {
      const other = await serve({ ...teams.bot.env, ...env });
      onTestFinished(other.close);
      expect(await statusOf(url.replace(teams.bot.url, other.url))).toBe(status);
    }
  });

  test("opens the shared file when that was quoted, although the asker has one of the same name", async () => {
    await addFile(teams.bot.docent, "rules.txt", "The fire drill is on the first Monday.");
    const chat = personalChat();
    await teams.attach(chat, undefined, ["rules.txt", "Dogs stay outside."]);
    const [{ appearance }] = citationsOf(await teams.exchange(chat, "When is the fire drill?"));
    expect(await pageAt(downloadOf(appearance.url))).toContain("first Monday");
    await teams.bot.docent.remove("shared", "rules.txt");
  });

  test("shows a file without pages as text, at the passage", async () => {
    const filler = Array.from({ length: 450 }, (_, at) => `Shelf ${at} holds nails.`).join("\n\n");
    const text = `${filler}\n\nThe night porter is <script>Ingrid</script> Halvorsen.`;
    const url = await linkFor(personalChat(), PORTER, ["<b>notes.txt", text]);
    const page = await pageAt(url);
    expect(page).toMatch(/Page 3 of 3[^]*<mark>.*&lt;script&gt;Ingrid.*<\/mark>/);
    expect(page).not.toMatch(/<b>|<script>|Shelf 1 /);
    expect(await pageAt(`${url}&page=1`)).toMatch(/Back to the quote[^]*Shelf 1 /);
  });

  test("marks the second of two like sentences, and nothing between its excerpts, also after a new reading", async () => {
    const chat = personalChat();
    const text = `Monday. ${NOTE} Doors lock at ten.\n\nTuesday. Doors lock at nine. ${NOTE}`;
    await teams.attach(chat, undefined, ["nights.txt", text]);
    const [document] = await teams.bot.docent.list(libraryIn(chat));
    const {
      value: [passage],
    } = await teams.bot.docent.passages(document).next();
    const excerpts = excerptsOf({ document, passage });
    const answer = quoting([excerpts[3], excerpts[5]], "Ingrid");
    const viewed = async (citation) => {
      answerWith({ ...answer, citations: [citation] });
      return pageAt(citationsOf(await teams.exchange(chat, PORTER))[0].appearance.url);
    };
    const [citation] = answer.citations;
    const start = 'ten.</p><p dir="auto"><mark>Tuesday.</mark> Doors lock at nine. <mark>The night porter is ';
    expect(await viewed(citation)).toContain(`${start}<strong class="deciding">Ingrid</strong> Halvorsen.</mark>`);
    const moved = { ...citation.anchor, spans: [[0, 0, 8]] };
    expect(await viewed({ ...citation, anchor: moved })).toContain(`${start}Ingrid Halvorsen.</mark>`);
  });

  test("draws a PDF that came in a ZIP or in a mail, also for a link of the release, which has only a quote", async () => {
    const [chat, pdf] = [personalChat(), await handbookPdf()];
    const mail = mailOf({ attachments: [{ name: "handbook.pdf", content: pdf }] });
    const zip = zipOf({ "hr/handbook.pdf": pdf, "notes.txt": NOTE, "sent.eml": Buffer.from(mail) }, { level: 0 });
    await teams.attach(chat, undefined, ["pack.zip", zip]);
    const [document] = await teams.bot.docent.list(libraryIn(chat));
    const links = new Links(teams.bot.docent.store("bot"), { hours: 1 });
    const quote = "Unused days lapse at the end of March.";
    for (const label of ["hr/handbook.pdf", "sent.eml, handbook.pdf"]) {
      const carried = {
        library: document.library,
        version: versionOf(document),
        page: 2,
        label,
        quote,
        language: "en",
      };
      const page = await pageAt(await links.url(teams.bot.url, "view", carried));
      expect(page).toMatch(/Page 2 of 2[^]*<img src="data:image\/png/);
      expect(page.match(/<rect /g)).toHaveLength(1);
    }
  });

  test("shows a sheet at the cited row, under its header", async () => {
    const rows = Array.from({ length: 300 }, (_, at) => [
      `Room ${at}`,
      at === 250 ? "Ingrid Halvorsen is the night porter" : "empty",
    ]);
    const chat = personalChat();
    await teams.attach(chat, undefined, ["rooms.xlsx", workbookOf({ Staff: [["Room", "Note"], ...rows] })]);
    const citations = [{ file: "rooms.xlsx", label: "sheet Staff, row 252", quote: "Note: Ingrid" }];
    answerWith({ citations, parts: [{ text: "Ingrid.", cites: [1] }] });
    const [{ appearance }] = citationsOf(await teams.exchange(chat, PORTER));
    expect(appearance.name).toBe("rooms.xlsx, sheet Staff, row 252");
    expect(await pageAt(appearance.url)).toMatch(/sheet Staff[^]*<th>Note<\/th>[^]*<mark>Room 250<\/mark>/);
  });
});

function answerWith(answer) {
  const frame = { answered: true, kind: "table", text: "", queries: [], closest: [], notices: [], language: "en" };
  vi.spyOn(teams.bot.docent, "ask").mockResolvedValueOnce({ ...frame, ...answer });
}

test("a chart and a long CSV file are served by links that die with their source", async () => {
  const chat = personalChat();
  await teams.attach(chat, undefined, ["orders.txt", "Orders."]);
  const sources = await teams.bot.docent.list(libraryIn(chat));
  const png = await sharp({ create: { width: 2048, height: 1024, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const csv = Buffer.from(Array.from({ length: 5000 }, () => crypto.randomUUID()).join("\n"));
  answerWith({
    parts: [{ text: "There are 5,000 orders.", cites: [] }],
    citations: [{ file: "orders.txt", quote: "Orders." }],
    attachments: [
      { name: "chart.png", type: "image/png", description: "Orders by month", content: png, sources },
      { name: "orders.csv", type: "text/csv", description: "All rows", content: csv, sources },
    ],
  });
  const card = cardOf(await teams.exchange(chat, "How many orders?"));
  const [picture] = within(card, "Image");
  const bytesAt = async (url) =>
    Buffer.from(await (await fetch(url, { headers: { origin: "http://localhost:1" } })).arrayBuffer());
  expect(await sharp(await bytesAt(picture.url)).metadata()).toMatchObject({ width: 1024, height: 512 });
  expect((await bytesAt(picture.selectAction.url)).equals(png)).toBe(true);
  expect((await bytesAt(card.actions[0].url)).equals(csv)).toBe(true);

  await teams.bot.docent.remove(libraryIn(chat), "orders.txt");
  expect([await statusOf(picture.url), await statusOf(card.actions[0].url)]).toEqual([410, 410]);
  expect(await teams.bot.docent.records.list(`bot/results/${libraryIn(chat)}/`)).toEqual([]);
});

test("a result's link dies with any shared file that it was made from", async () => {
  const { docent } = teams.bot;
  const rows = (from) => ["Crate,Weight", ...Array.from({ length: 30 }, (_, at) => `Crate ${from + at},${at + 1}`)];
  await docent.add({ library: "shared", file: "crates.csv", content: Buffer.from(rows(0).join("\n")) });
  const { url } = cardOf(await teams.exchange(personalChat(), "list all crates")).actions[0];
  expect(await statusOf(url)).toBe(200);
  await docent.remove("shared", "crates.csv");
  expect(await statusOf(url)).toBe(410);
});

test.each([personalChat, channelThread])("a choice is a button that asks its question: %o", async (chatOf) => {
  const chat = chatOf();
  await addFile(teams.bot.docent, "porter.txt", NOTE, libraryIn(chat));
  answerWith({ kind: "clarify", text: "Which?", parts: [], citations: [], choices: [PORTER, "Who is the cook?"] });
  const buttons = within(cardOf(await teams.exchange(chat, "<at>Docent</at> Who is on duty?")), "Action.Submit");
  expect(buttons.map(({ title }) => title)).toEqual([PORTER, "Who is the cook?"]);
  const { text, value } = buttons[0].data.msteams;
  expect((await teams.exchange(chat, text, { value })).text).toContain("Ingrid");
});
