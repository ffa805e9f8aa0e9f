import fc from "fast-check";
import { marked } from "marked";
import { expect, test } from "vitest";
import { bodyOf, messagesOf } from "../../src/teams/answer-text.js";
import { escapeMarkdown } from "../../src/core/markdown.js";
import { typedTextOf } from "../../src/teams/message-text.js";
import { answerActivities } from "../../src/teams/answer-activities.js";
import { PHRASES, Words } from "../../src/core/i18n/words.js";
import { cardOf, citationsOf, linesOn, within, groupChat, messageIn } from "../support/activities.js";
import { REAL_LIMITS, TeamsRules } from "../support/teams-rules.js";

const EMPTY = {
  kind: "quoted",
  text: "",
  parts: [],
  citations: [],
  closest: [],
  notices: [],
  queries: [],
  attachments: [],
};
const activitiesOf = (answer) => answerActivities({ ...EMPTY, ...answer });
const activityOf = (answer) => activitiesOf(answer)[0];
const faultOf = (activity) => new TeamsRules(REAL_LIMITS).faultOf({ activity });

const CHARACTERS = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&#39;": "'" };

test.each([
  "**bold** and *thin* and _low_ and __init__ and `code` and ~~gone~~ and ~one~",
  "[pay here](elsewhere) ![x](y.png) [1]",
  "<at>Everyone</at> <img src=x> <!-- note --> &lt;b&gt;",
  "# Heading",
  "> quote",
  "- entry",
  "* entry",
  "12. entry",
  "---",
  "C:\\files\\*.txt\\",
])("%s is drawn as the text that it is", (text) => {
  const [, inner] = /^<p>([^<]*)<\/p>\n$/.exec(marked.parse(escapeMarkdown(text)));
  expect(inner.replace(/&[#\w]+;/g, (entity) => CHARACTERS[entity])).toBe(text);
});

test("plain words are not escaped", () => {
  const text = "Q3_report (v2).pdf: R&D costs $5.50, 2 * 3 < 7, ~40% - see #4!";
  expect(escapeMarkdown(text)).toBe(text);
});

test("a procedure keeps its numbers and nesting as plain lines, which phones draw too", () => {
  const entry = (text, marker, depth = 0, cites = []) => ({ text, cites, opens: { marker, depth } });
  const parts = [
    { text: "To book:", cites: [] },
    entry("Search.", "3."),
    entry("By town.", "-", 1),
    entry("Pay.", "4.", 0, [1]),
  ];
  const { text } = activityOf({ parts, citations: [{ file: "a.pdf", page: 4, quote: "To book:" }], queries: ["book"] });
  expect(text).toBe(
    "To book:  \n3.\u00a0Search.  \n\u200b\u2003•\u00a0By town.  \n4.\u00a0Pay. [1]\n\n\u200b\n\nSource: a.pdf, page 4 [1]",
  );
  expect(marked.parse(text)).not.toMatch(/<(ol|ul|pre)/);
});

test("an answer with 25 long sources is divided within Teams' limits, and loses no part and no page", () => {
  const file = `${"🙂".repeat(100)}.pdf`;
  const url = `https://docent.example/view?t=${"x".repeat(860)}`;
  const citations = Array.from({ length: 25 }, (_, index) => ({ file, page: index + 1, quote: "🙂".repeat(200), url }));
  const activities = activitiesOf({
    citations,
    parts: citations.map(({ quote, page }) => ({ text: quote, cites: [page] })),
  });
  expect(activities.map(faultOf)).toEqual([undefined, undefined]);
  const sent = activities.flatMap(citationsOf);
  expect(sent.map(({ position }) => position)).toEqual(citations.map(({ page }) => page));
  for (const { position, appearance } of sent) {
    expect(appearance.name).toMatch(new RegExp(`…, page ${position}$`));
    expect((appearance.name + appearance.abstract).isWellFormed()).toBe(true);
  }
});

test("an endless answer stops after five messages and says so", () => {
  const activities = activitiesOf({ parts: [{ text: '<b>"word" '.repeat(20_000), cites: [] }] });
  expect(activities.map(faultOf)).toEqual(Array(5).fill(undefined));
  expect(activities.at(-1).text).toContain("stops here");
});

test("the text of a growing answer always starts with the text before", () => {
  const opens = fc.constantFrom(undefined, "paragraph", { marker: "1.", depth: 0 }, { marker: "*", depth: 2 });
  const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constant("long ~ ".repeat(900)));
  const part = fc.record({ text, cites: fc.array(fc.integer({ min: 1, max: 40 })), opens });
  const firstMessage = (parts) => bodyOf(messagesOf(parts)[0] ?? []);
  fc.assert(
    fc.property(fc.array(part), part, (parts, next) => firstMessage([...parts, next]).startsWith(firstMessage(parts))),
  );
});

test("a refusal quotes the closest places under their links, and cites nothing", () => {
  const closest = [
    { file: "a.pdf", page: 2, url: "/view", quote: "Dogs stay *outside*.\n# Cats too" },
    { file: "b.md", heading: "Pets", quote: "Ask first." },
  ];
  const activity = activityOf({ kind: "unknown", text: "I don't know.", closest, notices: ["Keywords only."] });
  expect(marked.parse(activity.text).replaceAll("\n", "")).toBe(
    "<p>I don&#39;t know.</p><p>\u200b</p><p><strong>Not an answer, but these came closest:</strong></p>" +
      '<p><a href="/view">a.pdf, page 2</a></p><blockquote><p>Dogs stay *outside*.</p><p># Cats too</p></blockquote>' +
      "<p>b.md, Pets</p><blockquote><p>Ask first.</p></blockquote><p><em>Keywords only.</em></p>",
  );
  expect(citationsOf(activity)).toEqual([]);
});

test("a narrow table is a grid, and a wide one a list of records that is cut to fit and says so", () => {
  const cardFor = (table) => {
    const [, activity] = activitiesOf({ kind: "table", text: "Found.", table });
    expect(faultOf(activity)).toBeUndefined();
    return cardOf(activity);
  };
  const narrow = cardFor({
    columns: ["Vendor", "Total"],
    rows: [["<at>All</at> {{DATE(2017-02-14T06:08:39Z)}}", "1,200"]],
    total: 1,
  });
  expect(within(narrow, "TableRow")).toHaveLength(2);
  expect(JSON.stringify(narrow)).not.toMatch(/<at>|\{\{|"TextBlock"/);

  const columns = Array.from({ length: 24 }, (_, at) => `Column ${at}`);
  const wide = cardFor({ columns, rows: Array(20).fill(columns.map(() => "cell ".repeat(99))), total: 4000 });
  expect(within(wide, "Table")).toEqual([]);
  expect(linesOn(wide).slice(-2)).toEqual([
    expect.stringContaining("Column 23"),
    expect.stringMatching(/^Showing \d of 4,000 rows/),
  ]);
});

test("without a public address a picture goes inline, and a CSV file is said to be missing", () => {
  const attachment = (name, type) => ({ name, type, description: name, content: Buffer.from("bytes"), sources: [] });
  const attachments = [attachment("chart.png", "image/png"), attachment("rows.csv", "text/csv")];
  const [, card, picture] = activitiesOf({ text: "Found.", attachments });
  expect(linesOn(cardOf(card))).toEqual(["I can't send rows.csv here."]);
  expect(picture.attachments[0].contentUrl).toBe("data:image/png;base64,Ynl0ZXM=");
});

test.each(Object.keys(PHRASES))("every phrase in %s has the blanks of the English one", (language) => {
  const blanksOf = (forms) =>
    Object.values(typeof forms === "string" ? [forms] : forms).map((form) => form.match(/\{\w+\}/g)?.sort());
  for (const [phrase, forms] of Object.entries(PHRASES[language]))
    for (const blanks of blanksOf(forms)) expect([phrase, blanks]).toEqual([phrase, blanksOf(PHRASES.en[phrase])[0]]);
});

test("plurals follow the language", () => {
  expect([1, 3, 11, 21].map((count) => new Words("ru-RU").plain("pages", { count }))).toEqual([
    "1 страница",
    "3 страницы",
    "11 страниц",
    "21 страница",
  ]);
});

test.each([
  ["<at>Docent</at>, who is <at>Ada Okafor</at>?", "who is Ada Okafor?"],
  ['<quoted messageId="1"/> Is R&amp;D &lt; 5% <at>Docent</at>?', "Is R&D < 5%?"],
  [
    '<p><at>Docent</at> Who is the <b>night</b> <a href="https://a.example/x">por</a>ter?</p>',
    "Who is the night porter?",
  ],
  ['<div style="color: red">Two things:<br/><ul><li>leave</li><li>pay</li></ul></div>', "Two things: leave pay"],
  ["Is List<String> allowed where a <b and c> d?", "Is List<String> allowed where a <b and c> d?"],
  ["What does &lt;div&gt; do?", "What does <div> do?"],
])("%s asks %s", (text, question) => {
  expect(typedTextOf(messageIn(groupChat(), text))).toBe(question);
});

const withHtml = (text, content) => ({
  ...messageIn(groupChat(), text),
  attachments: [{ contentType: "text/html", content }],
});
const mention = (name) => `<span itemscope="" itemtype="http://schema.skype.com/Mention" itemid="0">${name}</span>`;
const quoted =
  '<blockquote itemscope="" itemtype="http://schema.skype.com/Reply" itemid="7"><p>Earlier.</p></blockquote>';

test.each([
  ["a tag that was typed", "What does <br> do?", "<p>What does &lt;br&gt; do?</p>", "What does <br> do?"],
  ["no text", undefined, "<p>Who is the <i>porter</i>?</p>", "Who is the porter?"],
  [
    "a mention alone",
    "<at>Docent</at>",
    `${quoted}<p>${mention("Docent")}&nbsp;who is ${mention("Ada")}?</p>`,
    "who is Ada?",
  ],
  [
    "an emoji",
    "",
    '<p><span title="Smile"><img itemtype="http://schema.skype.com/Emoji" alt="🙂" src="x"></span></p>',
    "🙂",
  ],
  [
    "Word's mark-up",
    "",
    "<html><body><!--StartFragment--><p>Who is it?<o:p></o:p></p><!--EndFragment--></body></html>",
    "Who is it?",
  ],
  ["a style sheet", "", '<style>p{color:red}</style><p title="a>b">Who is <small>it</small>?</p>', "Who is it?"],
  ["a pasted picture", "", '<p><img alt="image" src="https://a.example/1"></p>', ""],
])("the HTML attachment tells what was typed: %s", (_, text, html, question) => {
  expect(typedTextOf(withHtml(text, html))).toBe(question);
});
