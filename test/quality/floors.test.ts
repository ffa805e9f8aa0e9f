import { expect, test } from "vitest";
import { figuresOf, holdToFloors } from "./floors.js";
import { isRight } from "../../src/cli/eval/grade.js";
import recorded from "./recorded.json";
import { sampleOf } from "./sample.js";

const faultsOf = (measured, before) => holdToFloors(measured, before).map(({ fault }) => fault);

test("a figure counts only the lines that name it", () => {
  expect(figuresOf([{ right: true }, { right: false }, { right: false }, { absent: true }])).toEqual({
    right: { percent: 33.3, of: 3 },
    absent: { percent: 100, of: 1 },
  });
});

test.each(Object.entries(recorded))("each figure of %s may lose one line, and fails ten points worse", (_, figures) => {
  for (const [name, { percent, of }] of Object.entries(figures)) {
    const worseBy = (points) => ({ [name]: { percent: percent + (name === "wrong" ? points : -points), of } });
    expect(faultsOf(worseBy(100 / of), { [name]: figures[name] }), name).toEqual([undefined]);
    expect(faultsOf(worseBy(10), { [name]: figures[name] }), name).toEqual([expect.stringMatching(/floor|ceiling/)]);
  }
});

test("a figure fails if it has no floor, or is no longer measured", () => {
  const figure = { percent: 80, of: 50 };
  expect(faultsOf({ added: figure }, { lost: figure })).toEqual([
    "was not measured",
    expect.stringContaining("--record"),
  ]);
});

test("a whole set may differ from its sample by chance", () => {
  const before = { right: { percent: 80, of: 50 } };
  expect(faultsOf({ right: { percent: 72, of: 300 } }, before)).toEqual([undefined]);
  expect(faultsOf({ right: { percent: 60, of: 300 } }, before)).toEqual(["is below its floor"]);
});

test("a sample has the asked size of each kind, and does not depend on the lines' order", () => {
  const lines = Array.from({ length: 60 }, (_, id) => ({ id, ...(id % 3 === 0 && { kind: "absent" }) }));
  const sample = sampleOf(lines, { answerable: 10 });
  expect([sample.length, sample.filter(({ kind }) => kind).length]).toEqual([30, 20]);
  expect(sampleOf(lines.toReversed(), { answerable: 10 })).toEqual(sample.toReversed());
});

test.each([
  [{ answers: ["1200"] }, "It is **$1,200.00** a year. [1]", true],
  [{ answers: ["8"] }, "There are 18, or 8.5. [8]", false],
  [{ all: [["red"], ["blue", "navy"]] }, "Red and navy.", true],
  [{ all: [["red"], ["blue"]] }, "Red.", false],
  [{ answers: ["red"], never: ["green"] }, "Red or green.", false],
  [{ answers: ["red"] }, "Red. ".repeat(200), false],
])("for %j, a reply is judged by its words and length (%#)", (labels, text, right) => {
  expect(isRight(labels, { answered: true, kind: "quoted", text })).toBe(right);
});
