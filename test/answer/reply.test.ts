import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SentenceStream } from "../../src/answer/agent/sentence-stream.js";

function partsOf(chunks, cut = false) {
  const stream = new SentenceStream();
  return [...[chunks].flat().flatMap((chunk) => stream.push(chunk)), ...stream.end(cut)];
}
const textsOf = (reply, cut) => partsOf(reply, cut).map(({ text }) => text);
const cited = (reply) => partsOf(reply).map(({ text, markers }) => [text, ...markers]);
const boldOf = ({ text, emphasis = [] }) => emphasis.map(([start, end]) => text.slice(start, end));

describe("markers", () => {
  test.each([
    ["Rent is due [1]. Pay it [2][3].", [1], [2, 3]],
    ["Rent is due.[1] Pay it. [2], [3]", [1], [2, 3]],
    ["Rent is due.[1]Pay it ([2]).", [1], [2]],
    ["Rent is due [1-3]. Pay it [doc4; 6].", [1, 2, 3], [4, 6]],
    ["Rent is due【1†a.pdf】. Pay it [2](https://x.test/a).", [1], [2]],
    ["Rent is due \\[1\\]. Pay it. [Source 2]", [1], [2]],
    ["Rent is due.\n[1]\n\nPay it.\n\n[2]\n[2]: a.pdf", [1], [2]],
    ["Rent is due. Pay it [2].", [2], [2]],
    ["Rent is due.\nPay it [2].", [], [2]],
  ])("%j", (reply, first, second) => {
    expect(cited(reply)).toEqual([
      ["Rent is due.", ...first],
      ["Pay it.", ...second],
    ]);
  });

  test("one at a paragraph's end covers no more than its sentence if the paragraph has others", () => {
    expect(cited("One [1]. Two. Three [2].")).toEqual([["One.", 1], ["Two."], ["Three.", 2]]);
  });

  test("a long unmarked paragraph is passed on before its end", () => {
    const early = new SentenceStream().push("This sentence has no marker at all. ".repeat(20));
    expect(early.length).toBeGreaterThan(10);
  });

  test("a marked sentence is passed on when the next begins", () => {
    for (const reply of ["It is $4.50 [1]. T", "It is $4.50. [1]\n\n- T", "**It is** $4.50 [1]. **T", "是的。[1]不"])
      expect(new SentenceStream().push(reply)).toMatchObject([{ markers: [1] }]);
  });
});

describe("layout", () => {
  test("headings, paragraphs and nested lists", () => {
    const reply =
      "## **Leave** ##\r\n\r\nAsk Dr. Lee, max. 5 days ahead. Wait.\n---\n1. Fill in\n\t- page 2\n2) Send\n> Done.";
    expect(partsOf(reply).map(({ text, opens, heading }) => [text, opens, heading])).toEqual([
      ["Leave", "paragraph", 2],
      ["Ask Dr. Lee, max. 5 days ahead.", "paragraph", undefined],
      ["Wait.", undefined, undefined],
      ["Fill in", { marker: "1.", depth: 0 }, undefined],
      ["page 2", { marker: "•", depth: 1 }, undefined],
      ["Send", { marker: "2)", depth: 0 }, undefined],
      ["Done.", "paragraph", undefined],
    ]);
  });

  test("bold becomes ranges, also across sentences", () => {
    const parts = partsOf("**No. Not *yet*** [1]. It is **£45 [2]** or __£50__, in *most* `cases`.\n**1. Ask**");
    expect(parts.map((part) => [part.text, ...boldOf(part)])).toEqual([
      ["No.", "No."],
      ["Not yet.", "Not yet"],
      ["It is £45 or £50, in most cases.", "£45", "£50"],
      ["1. Ask", "1. Ask"],
    ]);
  });

  test.each([
    "| Plan | Fee |\n|:--|--:|\n| Basic. Small [1] | **$5** [2] |\n| a \\| b | |\nThat is all.",
    "Plan | Fee\n--- | ---\nBasic. Small [1] | **$5** [2]\n| a \\| b | |\n\nThat is all.",
  ])("a table: %j", (reply) => {
    const parts = partsOf(reply);
    expect(parts.map(({ row, markers }) => [row, markers])).toEqual([
      [{ cells: ["Plan", "Fee"], header: true }, []],
      [{ cells: ["Basic. Small", "$5"] }, [1, 2]],
      [{ cells: ["a | b", ""] }, []],
      [undefined, []],
    ]);
    expect([parts[1].text, ...boldOf(parts[1])]).toEqual(["Basic. Small | $5", "$5"]);
  });

  test("a bar in prose makes no table", () => {
    expect(partsOf("Choose File | Save [1]. Wait [2].\nThen leave.").map(({ text, row }) => row ?? text)).toEqual([
      "Choose File | Save.",
      "Wait.",
      "Then leave.",
    ]);
  });

  test("of a cut reply, the unfinished sentence or row is left out", () => {
    expect(textsOf("One. Two is", true)).toEqual(["One."]);
    expect(textsOf("One.\n", true)).toEqual(["One."]);
    expect(textsOf("|a|b|\n|-|-|\n|1|2|\n|3|4", true)).toEqual(["a | b", "1 | 2"]);
  });
});

test.each([
  [String.raw`\( \frac{a + b}{2} \times c \approx d \)`, "(a + b) / 2 × c ≈ d"],
  [String.raw`So \(\frac{\$6{,}489}{\frac{253+282}{2}}=24.26\).`, "So $6,489 / ((253+282) / 2) = 24.26."],
  ["\\[\n\\text{Net margin} = \\left( \\dfrac{5}{20} \\right) \\cdot 100\\%\n\\]", "Net margin = (5 / 20) × 100%"],
  ["$$\n\\begin{aligned}\nx &= 2 \\div \\frac12 \\\\\n&= \\boxed{4}\n\\end{aligned}\n$$", "x = 2 ÷ (1 / 2) = 4"],
  [String.raw`$$\left(\frac{9}{4}\right)^{\frac{1}{2}} - \sqrt[3]{8}$$`, "(9 / 4)^(1 / 2) - 8^(1/3)"],
  [String.raw`It is $1.5 \times 2 = 3$, or $\approx$ $3.`, "It is 1.5 × 2 = 3, or ≈ $3."],
  [String.raw`$5 \times 3 = \$15 and \text{Sales}`, "$5 × 3 = $15 and Sales"],
  [String.raw`\(\text{Sales}_{2020} \leq 5\)`, "Sales 2020 ≤ 5"],
  [
    "See [the guide. Now](https://x.test/a_(b)) ![a. B](https://x.test/i.png)<img src=x>here.",
    "See the guide. Now here.",
  ],
  ['<tool_call>\n{"name": "search"}\n</tool_call>\n<source>\nIt is <thin.\n</source>', "It is <thin."],
  ["<think>Hm. So [1].\n</think>It is.<think>More", "It is."],
])("%j reads as %j", (reply, plain) => {
  expect(textsOf(reply).join(" ")).toBe(plain);
});

test.each([
  "2 * 3 * 4 = 24, 2*3*4 = 24 and (1/2)*100 = (2/4)*100",
  "2 ** 3 = 2**3 = 8",
  "$5 + $6 = $11, US$5-$7, or 5$ + 6$ = 11$",
  "Cheap is $, dear is $$ and dearest is $$$",
  "[100 - 20] * 2 = [(5 - 1) / 4] * 160 in [2019]",
  String.raw`Open C:\times\text or form CV\E-01 in my_own_file.txt`,
  "[Note]: x < 5 and y > 3",
])("%j stays as it is", (reply) => {
  expect(textsOf(reply)).toEqual([reply]);
});

test("an endless sentence is broken between words, and nothing is lost", () => {
  const reply = "word ".repeat(3000).trim();
  expect(textsOf(reply).length).toBeGreaterThan(1);
  expect(textsOf(reply).join(" ")).toBe(reply);
});

test("any chunking gives the same parts, and they are well formed", () => {
  const pieces = [
    ...["Rent", "is", "Dr.", "4.5", "。", "租", "𠮷", ". ", "! ", " ", " ", "\n", "\n\n", "\r\n", "- ", "  1. ", "# "],
    ...["[1]", "[2, 3]", "[", "]", "(", ")", "![", "**", "*", "`", "|", "|-|-|", "<think>", "</think>", "<", "\uE001"],
    ...["$", "$$", "\\(", "\\)", "\\[", "\\]", "\\frac", "{", "}", "^"],
  ];
  const replies = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" }).map((each) => each.join(""));
  const property = fc.property(replies, fc.array(fc.nat(200)), fc.boolean(), (reply, cuts, cut) => {
    const ends = [0, ...cuts.sort((a, b) => a - b), Infinity];
    const parts = partsOf(reply, cut);
    const chunks = ends.slice(1).map((end, index) => reply.slice(ends[index], end));
    expect(partsOf(chunks, cut)).toEqual(parts);
    expect(partsOf(reply.split(""), cut)).toEqual(parts);
    for (const { text, emphasis = [], row } of parts) {
      expect(text).not.toMatch(/[\n\uE000-\uF8FF]/);
      if (row) expect(text).toBe(row.cells.join(" | "));
      for (const [start, end] of emphasis) expect(0 <= start && start < end && end <= text.length).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 500 });
});
