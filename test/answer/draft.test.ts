import { describe, expect, test } from "vitest";
import { Draft } from "../../src/answer/draft.js";
import { abstractOf } from "../../src/teams/abstract.js";
import { excerptsIn, header, item, quoting } from "../support/excerpts.js";

const pick = (excerpts, ...places) => places.map((at) => excerpts[at]);
const boldIn = (parts) => parts.flatMap(({ text, emphasis = [] }) => emphasis.map((range) => text.slice(...range)));
const TABLE = excerptsIn(header("Item | 2022 | 2023"), "Rent | 10 | 11", "Power | 20 | 21", "Dividends | 30 | 31");

describe("a quoted passage", () => {
  const PROSE = excerptsIn("One is first. Two follows. Three is next. Four ends it.");

  test.each([
    [[0, 1, 2, 3], "One is first. Two follows. Three is next. Four ends it. [1]"],
    [[1, 2], "… Two follows. Three is next. … [1]"],
    [[0, 3], "One is first. … Four ends it. [1]"],
  ])("shows where sentences are left out: %j", (places, text) => {
    expect(quoting(pick(PROSE, ...places)).text).toBe(text);
  });

  test("numbers a list, shows a gap in it, and numbers a lone entry only if it is a clause", () => {
    const list = excerptsIn(item("1.", "Ask."), item("2.", "Wait."), item("3.", "Go."), item("2.2", "Pay.", 1));
    expect(quoting(pick(list, 0, 2)).text).toBe("1. Ask. …\n3. Go. [1]");
    expect(quoting(pick(list, 1)).text).toBe("Wait. [1]");
    expect(quoting(pick(list, 3)).text).toBe("2.2 Pay. [1]");
  });

  test("loses relative addresses, and keeps its bold on the same words", () => {
    const kept =
      "(and/or more), $5 (/month), Node (Node.js), the site (https://a.example/b.md) or (www.a.example/b.html)";
    const text = `See leave (../leave.md#sick), pay (pay.md), tax (/hr/tax) and forms (forms/w4.pdf) for 27 days ${kept}`;
    const { parts } = quoting(excerptsIn(text), "27 days");
    expect(parts[0].text).toBe(`See leave, pay, tax and forms for 27 days ${kept}`);
    expect(boldIn(parts)).toEqual(["27 days"]);
  });

  test("has its heading, its table's caption and its cells", () => {
    const blocks = [{ kind: "heading", level: 2, text: "Costs" }, header("In euros"), header("Item | Fee"), "Rent | "];
    expect(quoting(excerptsIn(...blocks)).parts.map(({ text, heading, row }) => row ?? [text, heading])).toEqual([
      ["Costs", 2],
      ["In euros", undefined],
      { cells: ["Item", "Fee"], header: true },
      { cells: ["Rent", ""] },
    ]);
  });
});

describe("a citation", () => {
  test("quotes its own excerpts, and nothing between them", () => {
    expect(quoting(pick(TABLE, 0, 3)).citations[0].quote).toBe("Item | 2022 | 2023\nDividends | 30 | 31");
    const list = excerptsIn("Do this. And this:", item("1.", "Ask."), item("2.", "Wait."));
    expect(quoting(list).citations[0].quote).toBe("Do this. And this:\n1. Ask.\n2. Wait.");
  });

  test("of a written sentence has the figure or the words that it took in bold", () => {
    const boldFor = (text, grounds) => {
      const draft = new Draft();
      draft.addWritten({ text }, grounds);
      return boldIn(draft.citations[0].excerpts);
    };
    expect(boldFor("In 2023 they came to 31.", pick(TABLE, 3, 0))).toEqual(["31"]);
    const grounds = excerptsIn("After a long day, visitors sign out at the front desk before they go.");
    expect(boldFor("They sign out at the front desk.", grounds)).toEqual(["sign out at the front desk"]);
  });
});

describe("Teams' abstract", () => {
  const abstract = (...given) => abstractOf(quoting(...given).citations[0]);

  test("names a row's cells by their columns, and keeps the deciding one of a wide row", () => {
    for (const cited of [pick(TABLE, 0, 3), pick(TABLE, 3)])
      expect(abstract(cited)).toBe("Dividends – 2022: 30; 2023: 31");
    const months = Array.from({ length: 30 }, (_, at) => at + 1);
    const wide = excerptsIn(
      header(`Item | ${months.map((at) => `Week ${at}`).join(" | ")}`),
      `Rent | ${months.map((at) => at * 101).join(" | ")}`,
    );
    expect(abstract(wide, "2929")).toBe("Rent – Week 29: 2929");
  });

  test.each([
    ["prose", "and so on ", (text) => [text]],
    ["text without spaces", "等等😀", (text) => [text]],
    ["a long cell", "and so on ", (text) => [header("Rule | Text"), `Leave | ${text}`]],
  ])("reaches deciding words that come late in %s", (_, filler, blocksOf) => {
    for (const after of [0, 5, 60]) {
      const text = abstract(excerptsIn(...blocksOf(`${filler.repeat(60)}27 days${filler.repeat(after)}`)), "27 days");
      expect([text.includes("27 days"), text.length <= 160, text.isWellFormed()]).toEqual([true, true, true]);
    }
  });
});
