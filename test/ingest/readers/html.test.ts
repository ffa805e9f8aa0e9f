import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { read } from "./read.js";
import { rowsOf } from "./sketch.js";

const linesOf = async (html) => (await read("a.html", html)).lines;

it("keeps a page's content and drops what is around it", async () => {
  const { title, lines } = await read(
    "saved page",
    `<!doctype html><title>Site</title><style>p{}</style><header><a href=/>Home</a></header><nav>Menu</nav>
     <div class="side-menu"><a href=x>One</a> <a href=y>Two</a></div><div id=cookie-banner>We use cookies</div>
     <h1>Fares &amp; times</h1><p>Six <b>o</b>'clock<script>let a</script><p hidden>Unseen<p style="display: none">Unseen</p>
     <div class=menu>Soup of the day</div><pre>a\n  b</pre><footer>Imprint</footer>`,
  );
  expect(title).toBe("Fares & times");
  expect(lines).toEqual(["# Fares & times", "Six o'clock", "Soup of the day", "code: a\n  b"]);
});

it("keeps only the main part where there is one, and links where there is nothing else", async () => {
  expect(await linesOf("<div>Offer</div><main><p>Text</main>")).toEqual(["Text"]);
  expect(await linesOf("<nav><a>Start</a></nav>")).toEqual(["Start"]);
});

it("numbers and nests lists", async () => {
  expect(await linesOf("<ol start=3 type=a><li>Pack<ul><li>Coat</ul>well<li><p>Go</ol>")).toEqual([
    "c. Pack",
    "  • Coat",
    "+ well",
    "d. Go",
  ]);
});

it("lines up a table inside one that only lays out the page", async () => {
  const table = "<table><tr><th rowspan=2>Port<th colspan=2>Fare<tr><th>Adult<th>Child<tr><th>North<td><td>2</table>";
  expect(await rowsOf("a.html", `<table><tr><td>Side<td>${table}</table>`)).toEqual([
    "H: Port | Fare | Fare",
    "H: Port | Adult | Child",
    ": North |  | 2",
  ]);
});

it("takes the encoding that a page names, unless it is valid UTF-8", async () => {
  const page = '<meta charset="windows-1251"><p>Жюль';
  expect(await linesOf(iconv.encode(page, "windows-1251"))).toEqual(["Жюль"]);
  expect(await linesOf(page)).toEqual(["Жюль"]);
});

it("marks text that is struck out", async () => {
  expect(await linesOf("<p>Fee <del>$50</del><ins>$40</ins></p>")).toEqual(["Fee [struck out: $50] $40"]);
});

it("tells nested menus from nested text that is only named so", async () => {
  const nested = (inner) => '<div class="menu">'.repeat(900) + inner + "</div>".repeat(900);
  expect(await linesOf(nested("<a>Home</a>") + nested("Soup of the <a>day</a>"))).toEqual(["Soup of the day"]);
});

it("gives links' addresses, but not in a heading, nor those that lead nowhere else", async () => {
  const page = `<h2><a href="https://ferry.test/a">Fares</a></h2><p><a href="https://ferry.test/b"><b>Book</b> now</a>,
    <a href="#top">up</a>, <a href="../c">back</a>, <a href="javascript:go()">go</a>, <a href="https://ferry.test/">ferry.test</a>`;
  expect(await linesOf(page)).toEqual([
    "## Fares",
    "Fares (https://ferry.test/a)",
    "Book now (https://ferry.test/b), up, back, go, ferry.test",
  ]);
  expect(await linesOf('<base href="https://ferry.test/a/"><p><a href=b>Book</a>')).toEqual([
    "Book (https://ferry.test/a/b)",
  ]);
});

it("reads ticks, formulas and a line that a style draws", async () => {
  const formula =
    "<math><mfrac><mrow><mi>a</mi><mo>−</mo><mn>1</mn></mrow><msup><mi>b</mi><mn>2</mn></msup></mfrac></math>";
  expect(
    await linesOf(
      `<p><input type=checkbox checked>Bus<input type=radio>Boat<p>${formula}<ul><li style="text-decoration: line-through">Cab</ul>`,
    ),
  ).toEqual(["☒ Bus ☐ Boat", "(a−1)/b²", "• [struck out: Cab]"]);
});

it("spreads merged cells, unless a staircase of them would square the table's size", async () => {
  expect(
    await rowsOf(
      "a.html",
      "<table><tr><th>Port<th>Adult<th>Child<tr><td>North<td colspan=2 rowspan=0>Free<tr><td>South</table>",
    ),
  ).toEqual(["H: Port | Adult | Child", ": North | Free | Free", ": South | Free | Free"]);
  expect(await rowsOf("a.html", `<table>${"<tr><td rowspan=9999>a<td>b".repeat(500)}</table>`)).toEqual(
    Array(500).fill(": a | b"),
  );
});
