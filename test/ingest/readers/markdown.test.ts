import { expect, it } from "vitest";
import { read } from "./read.js";

it.each([
  ["**Bold** _and_ `a &amp; b`\nwrapped &amp; \\*kept\\* &eacute;&#33;", ["Bold and a &amp; b wrapped & *kept* é!"]],
  [
    "[Menu](https://x.test/m), <https://x.test>, [up](#top) ![a map](m.png)",
    ["Menu (https://x.test/m), https://x.test, up a map"],
  ],
  ["Top\n===\n\n## Next\n\n> Quoted.", ["# Top", "## Next", "Quoted."]],
  [
    "3. Order\n   - Pay\n4. Eat\n\n   Slowly.\n\n- [x] Done",
    ["3. Order", "  • Pay", "4. Eat", "+ Slowly.", "• ☑ Done"],
  ],
  ["| Dish | Price |\n|---|---|\n| *Soup* | 3 |", ["row: Dish | Price", "row: Soup | 3"]],
  ["```js\nif (a < b)\n  go();\n```", ["code: if (a < b)\n  go();"]],
  ["<!-- no -->\n<div><b>Hi</b><script>no()</script></div>\n\nType <name>.<br>Go.", ["Hi", "Type <name>. Go."]],
  ["Takes 5~10 days, or 20~30. 2*3*4 is not 10<sup>6</sup>.", ["Takes 5~10 days, or 20~30. 2*3*4 is not 10⁶."]],
  ["Fee ~~$50~~ $40, <del>€5</del>€4 `<s>x</s>`", ["Fee [struck out: $50] $40, [struck out: €5] €4 <s>x</s>"]],
  ["<p>10<sup>3</sup> <s>old</s></p>", ["10³ [struck out: old]"]],
  ["---\n\nBetween rules.\n\n---", ["Between rules."]],
])("reads %j", async (source, lines) => {
  expect((await read("a.md", source)).lines).toEqual(lines);
});

it("takes the title from front matter, or else from the first heading", async () => {
  expect(await read("a.md", '---\ntitle: "Leave"\ntags: [hr]\n---\n# Days\n')).toMatchObject({
    title: "Leave",
    lines: ["# Days"],
  });
  expect(await read("a.md", "# Days\n\nThirty.")).toMatchObject({ title: "Days", pages: 0, totalPages: 0 });
});

it("keeps the words of a file that is nested too deeply to parse", async () => {
  expect((await read("a.md", `${">".repeat(20_000)} deep`)).lines.at(-1)).toMatch(/deep$/);
});

it.each([
  ["See https://x.test/_a_/b*c*d and www.x.test.", ["See https://x.test/_a_/b*c*d and www.x.test."]],
  ["[Menu][m], <a@x.test>\n\n[m]: https://x.test/é?a=1&amp;b", ["Menu (https://x.test/é?a=1&b), a@x.test"]],
  ["Said so.\n\n[^1]: Ibid.", ["Said so.", "[^1]: Ibid."]],
  ["2**3**4 and ~~a ~~b~~ c~~", ["2**3**4 and [struck out: a b c]"]],
  ["- [ ] Open\n\n  > [x] quoted", ["• ☐ Open", "+ [x] quoted"]],
  ["> Quoted\nand lazy.", ["Quoted and lazy."]],
])("reads %j", async (source, lines) => {
  expect((await read("a.md", source)).lines).toEqual(lines);
});

it.each([20, 31, 32, 62, 63, 64, 65])("keeps the words under %i quotes or lists", async (depth) => {
  for (const marker of ["> ", "- "]) {
    const { lines } = await read("a.md", `${marker.repeat(depth)}deep\n\nafter`);
    expect(lines.join(" ")).toMatch(/deep after$/);
  }
});

// A parser that takes quadratic time needs minutes for the first of these.
it.each([
  ["self._a = _load(row_1)\n", "self._a = _load(row_1)", 20_000],
  ["*a ", "*a", 30_000],
  ["> # Quoted\nplain\n", "plain", 5000],
])("reads %j many times over, and loses none", async (unit, kept, times) => {
  const { lines } = await read("a.md", unit.repeat(times));
  expect(lines.join(" ").replaceAll(" + ", " ").split(kept)).toHaveLength(times + 1);
});

it("does not print a huge defined address at each use", async () => {
  const source = `[a]: https://x.test/${"b".repeat(5000)}\n\n[a] [a]`;
  expect((await read("a.md", source)).lines).toEqual(["a a"]);
});
