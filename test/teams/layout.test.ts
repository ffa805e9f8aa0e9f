import fc from "fast-check";
import { marked } from "marked";
import { expect, test } from "vitest";
import { answerActivities } from "../../src/teams/answer-activities.js";
import { bodyOf, messagesOf } from "../../src/teams/answer-text.js";
import { cardOf, citationsOf, linesOn } from "../support/activities.js";
import { answerOf, LAID_OUT } from "../support/laid-out.js";
import { REAL_LIMITS, TeamsRules } from "../support/teams-rules.js";

function drawn(reply, more) {
  const activities = answerActivities(answerOf(reply, more));
  for (const activity of activities) expect(new TeamsRules(REAL_LIMITS).faultOf({ activity })).toBeUndefined();
  return activities;
}
const htmlOf = ({ text }) => marked.parse(text).replaceAll("\u200b", "");
const tableOf = (rows) => `|Plan|Fee|\n|-|-|\n${rows.join("\n")}`;

test("a narrow table is a card in its place, a wide one is lines, and every citation is in a message", () => {
  const [before, table, after, ...others] = drawn(LAID_OUT);
  expect(others).toEqual([]);
  expect(htmlOf(before)).toMatch(/<strong>Plus<\/strong> plan.*&lt;script&gt;.*\n<p><strong>Fees<\/strong><\/p>/);
  expect(linesOn(cardOf(table)).slice(-3)).toEqual(["Plus", "Any doctor, and emergencies abroad", "$55.50 [2]"]);
  expect(htmlOf(after)).toContain(
    "<p>Contract: <strong>Cleaning</strong><br>Supplier: Harbour Services<br>Notice: <strong>30 days</strong><br>",
  );
  expect(htmlOf(after)).toContain("<em>Dental care is extra (unconfirmed)</em>");
  expect(citationsOf(after).map(({ position }) => position)).toEqual([1, 2]);
});

test("the sources of a closing table follow it", () => {
  const [, , sources] = drawn(`Fees:\n${tableOf(["|Plus|$5 [2]|"])}`, { notices: ["Note."] });
  expect(sources.text).toMatch(/^Sources: .*page 2 \[2\]\n\n_Note\._$/);
  expect(drawn(`Fees:\n${tableOf(["|Plus|$5|"])}`, { citations: [] })).toHaveLength(2);
});

test("a table that opens the answer is text, since that message is streamed", () => {
  expect(drawn(tableOf(["|Plus|$5 [1]|"]))).toMatchObject([
    { text: expect.stringContaining("Plan: **Plus**  \nFee: $5 [1]") },
  ]);
});

test("long and many tables lose no row", () => {
  const rows = Array.from({ length: 120 }, (_, at) => `|Row ${at}.|${"fee ".repeat(at % 40)}|`);
  const tables = [0, 40, 80].map((start) => tableOf(rows.slice(start, start + 40)));
  const activities = drawn(`Fees:\n\n${tables.join("\n\n")}`);
  expect(activities.filter(({ attachments }) => attachments)).toHaveLength(2);
  expect(JSON.stringify(activities).match(/Row \d+/g)).toEqual(rows.map((_, at) => `Row ${at}`));
});

test.each(["**注意：**请付款", "费用是**“五元”**的", "a**£45**b", "2 * **3** * 4"])("bold is drawn in %s", (reply) => {
  const html = htmlOf(drawn(reply, { citations: [] })[0]);
  expect(html).toBe(`<p>${reply.replace(/\*\*(.+?)\*\*/, "<strong>$1</strong>")}</p>\n`);
});

test("the streamed text only grows, whatever the layout", () => {
  const lines = [
    "# Fees",
    "It is **so** [1].",
    "- one",
    "",
    "|a|b|\n|-|-|",
    "|a|b|c|d|\n|-|-|-|-|",
    "|1|2 [2]|",
    "|1|2|3|4|",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...lines), { minLength: 1 }), (chosen) => {
    const answer = answerOf(chosen.join("\n"));
    const steps = answer.parts.map((_, at) => bodyOf(messagesOf(answer.parts.slice(0, at + 1))[0] ?? []));
    steps.push(answerActivities(answer)[0].text);
    return steps.every((text, at) => text.startsWith(steps[at - 1] ?? ""));
  });
  fc.assert(property);
});
