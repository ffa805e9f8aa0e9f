import { createRequire } from "node:module";
import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { cardOf, channelThread, linesOn, newUser, personalChat, within } from "../support/activities.js";
import { describeWithBrowser, launchBrowser } from "../support/browser.js";
import { loadCardCheck } from "../support/card-schema.js";
import { excerptsIn, header, quoting } from "../support/excerpts.js";
import { answerOf, LAID_OUT } from "../support/laid-out.js";
import { handbookPdf, pdfOf } from "../support/served.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

/** A folder for a picture of each card. */
const PICTURES = process.env.CARD_PICTURES;

const teams = useTeams({ env: NO_MODELS });
const cards = {};

/** Has the bot make every kind of card. */
beforeAll(async () => {
  const chat = channelThread();
  const keep = async (name, text, more) =>
    (cards[name] = cardOf(await teams.exchange(chat, `<at>Docent</at> ${text}`, more)));
  const press = async (name, from, title) =>
    (cards[name] = await teams.press(
      chat,
      within(cards[from], "Action.Execute").find((action) => action.title === title),
    ));
  await keep("help", "help");
  await keep("no files", "files");
  await keep("offer", "See the attached file");

  vi.spyOn(teams.bot.docent, "suggest").mockResolvedValueOnce([
    "How many days of paid holiday does an employee get?",
    "When does the office open?",
  ]);
  const notes = Array.from({ length: 8 }, (_, at) => teams.drive.attach(`Notes of week ${at + 1}.txt`, "Words."));
  await keep("outcome", "", {
    attachments: [
      teams.drive.attach("handbook.pdf", await handbookPdf()),
      teams.drive.attach("rota.pdf", await pdfOf(["The lift is new."], [])),
      teams.drive.attach("empty.txt", ""),
    ],
  });
  cards.progress = cardOf(teams.connector.sentTo(chat).at(-1).versions[0]);
  await keep("many files", "", { attachments: notes });
  await keep("files", "files");
  await press("confirm", "files", "Remove");
  await press("removed", "confirm", "Remove");
  await keep("confirm alone", "remove Notes of week 1");
  await press("kept", "confirm alone", "Cancel");
  await keep("confirm typed", "remove Notes of week 3");
  await teams.exchange(chat, "<at>Docent</at> no");
  cards["confirm typed"] = cardOf(teams.connector.sentTo(chat).at(-2).activity);
  await keep("many failures", "", {
    attachments: Array.from({ length: 28 }, (_, at) => teams.drive.attach(`Recording ${at + 1}.mp4`, "")),
  });
  const namesake = { attachments: [teams.drive.attach("Notes of week 2.txt", "Other words.")] };
  const colleague = { ...chat, user: newUser() };
  cards.replace = cardOf(await teams.exchange(colleague, "<at>Docent</at>", namesake));
  cards.renamed = cardOf(teams.connector.sentTo(chat).at(-2).activity);
  cards.arabic = cardOf(await teams.exchange(personalChat(), "help", { locale: "ar" }));

  const content = await sharp({ create: { width: 600, height: 200, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const attachments = [
    { name: "chart.png", type: "image/png", description: "A chart", content, sources: [] },
    { name: "rows.csv", type: "text/csv", description: "All rows", content, sources: [] },
  ];
  const row = ["Harbour Supplies", "1,204.50", "12", "2026-03-01", "Leeds"];
  for (const [name, width] of [
    ["table", 3],
    ["wide table", 5],
  ]) {
    const table = {
      columns: ["Vendor", "Total", "Invoices", "Last", "City"].slice(0, width),
      rows: [row, row].map((cells) => cells.slice(0, width)),
      total: 31,
    };
    const frame = {
      kind: "table",
      text: "Found.",
      parts: [],
      citations: [],
      closest: [],
      queries: [],
      notices: [],
      language: "en",
    };
    vi.spyOn(teams.bot.docent, "ask").mockResolvedValueOnce({
      ...frame,
      table,
      attachments: width === 3 ? attachments : [],
    });
    await keep(name, "Total by vendor?");
  }
  vi.spyOn(teams.bot.docent, "ask").mockResolvedValueOnce(
    answerOf("Fees:\n" + /\| Plan[^#]*/.exec(LAID_OUT)[0], { citations: [] }),
  );
  await keep("written table", "Fees by plan?");
  const { citations: closest } = quoting(excerptsIn("Fees are due in May.", header("Plan | Fee"), "Plus | $55"));
  const choices = ["What is the total by vendor?", "How many vendors are there?"];
  for (const [name, more] of Object.entries({ closest: { closest }, choices: { choices } })) {
    vi.spyOn(teams.bot.docent, "ask").mockResolvedValueOnce(
      answerOf("I don't know.", { kind: "unknown", citations: [], ...more }),
    );
    await keep(name, "What about vendors?");
  }
});

test("an upload's card counts its failures, and names even those that get no row", () => {
  const lines = linesOn(cards["many failures"]);
  expect(lines[0]).toBe("28 of 28 files could not be added.");
  expect(lines).toContain("Also not added: Recording 26.mp4, Recording 27.mp4, Recording 28.mp4.");
});

// The connector checks every card that any test sends. This adds those that come back from a button.
test("every card fits the schema", () => {
  const schemaFaultOf = loadCardCheck();
  for (const [name, card] of Object.entries(cards)) expect(schemaFaultOf(card), name).toBeUndefined();
});

describeWithBrowser("Microsoft's renderer", () => {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());

  test("finds no fault in any card at version 1.5, and draws all its text within a phone's width", async () => {
    const page = await browser.newPage({ viewport: { width: 360, height: 640 } });
    await page.goto(teams.drive.address((response) => response.writeHead(200, { "content-type": "text/html" }).end()));
    await page.setContent("<style>body { margin: 0; font-family: sans-serif } button { padding: 6px 10px }</style>");
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve("adaptivecards/dist/adaptivecards.js") });
    expect(Object.keys(cards)).toHaveLength(21);
    for (const [name, json] of Object.entries(cards)) {
      const { faults, text, width, cut } = await page.evaluate(draw, json);
      expect([name, faults, width, cut]).toEqual([name, [], 360, []]);
      for (const line of linesOn(json)) expect(text).toContain(line);
      if (PICTURES) await page.locator("body").screenshot({ path: join(PICTURES, `${name}.png`) });
    }
  });
});

/** Runs in the browser. */
function draw(json) {
  const { AdaptiveCard, HostConfig, SerializationContext, Versions } = globalThis.AdaptiveCards;
  const context = new SerializationContext(Versions.v1_5);
  const card = new AdaptiveCard();
  card.hostConfig = new HostConfig({
    fontFamily: "sans-serif",
    containerStyles: { emphasis: { backgroundColor: "#f0f0f0" } },
  });
  card.parse(json, context);
  const parsing = Array.from({ length: context.eventCount }, (_, at) => context.getEventAt(at));
  document.body.replaceChildren(card.render());
  return {
    faults: [...parsing, ...card.validateProperties().validationEvents].map(({ message }) => message),
    text: document.body.textContent,
    cut: [...document.querySelectorAll("button")]
      .filter((button) => button.getBoundingClientRect().right > 345)
      .map(({ textContent }) => textContent),
    width: document.documentElement.scrollWidth,
  };
}
