import { readFileSync } from "node:fs";
import { msgOf, odtOf, storedRtf, vttOf } from "./formats.js";
import { mutated, seeded } from "./mutations.js";

/** LibreOffice wrote the .doc files here, from text that was made up for the tests. */
export const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

export const RTF = String.raw`{\rtf1\ansi\ansicpg1252\deff0{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204 Arial Cyr;}{\f2\fcharset128 MS Mincho;}{\f3\fcharset2 Symbol;}}
{\colortbl;\red0\green0\blue0;}{\stylesheet{\s0 Normal;}{\s1\outlinelevel0 heading 1;}{\s7 Title;}{\*\cs9 Mark;}}{\info{\title Draft}{\author Bo}}
{\header\pard Acme, version 7\par}{\footer\pard Page {\field{\*\fldinst PAGE}{\fldrslt 1}}\par}
\pard\s7 Terms\par\pard\s1 Payment\par
\pard Pay in {\strike 3}{\strike 0}90 days{\deleted  or never}{\v  secretly}: \'a35 for 2 m{\super 2}{\super\chftn}{\footnote\pard\chftn  Net of tax.}\par
{\f1 \'c4\'e0} {\f2 \'95\'5c\'8e\'a6} \u8364\'80 {\uc2\u20320\'c4\'e3} \u-10179?\u-8704? {\f3 \'a3} \{x\}\par
Joined {\deleted here\par}up, {\field{\*\fldinst{HYPERLINK "https://example.com/t"}}{\fldrslt terms}}{\*\atnauthor Ann}\chatn{\*\annotation Agreed?}\par
{\listtext 4.2\tab}\pard\ls1 Order\par{\listtext\f3\'b7\tab}\pard\ls1\ilvl1 By road\par
\trowd\trhdr\cellx1000\cellx2000\cellx3000\pard\intbl Site\cell Mon\cell Sat\cell\row
\trowd\clvmgf\cellx1000\cellx3000\pard\intbl North\cell closed\cell\row
\trowd\clvmrg\cellx1000\cellx2010\cellx3000\pard\intbl\cell early\cell late\cell\row
\pard{\field{\*\fldinst FORMCHECKBOX {\*\formfield{\fftype1\ffres1\ffdefres0}}}{\fldrslt}}Insured {\field{\*\fldinst FORMCHECKBOX}{\fldrslt}}Bonded\par
Rate {\mmath{\*\moMath{\mf{\mnum{\mr a+b}}{\mden{\mr 2}}}}{\mmathPict{\pict 00}}}{\shp{\*\shpinst{\sp{\sn fLine}{\sv 0}}{\shptxt\pard Boxed.\par}}{\shprslt Boxed.}}{\*\blob\bin3 }}{}\par
Last}`;

export const ODT_STYLES = `<style:style style:name="T1" style:family="text"><style:text-properties style:text-line-through-style="solid"/></style:style>
<text:list-style style:name="L1"><text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="." text:start-value="3"/><text:list-level-style-number text:level="2" style:num-format="a" style:num-prefix="(" style:num-suffix=")"/></text:list-style>`;

const cell = (text, more = "") => `<table:table-cell ${more}><text:p>${text}</text:p></table:table-cell>`;
export const ODT_BODY = `<text:tracked-changes><text:changed-region text:id="c1"><text:deletion><text:p>or never</text:p></text:deletion></text:changed-region></text:tracked-changes>
<text:h text:outline-level="2">Payment</text:h>
<text:p>Pay in<text:s/><text:span text:style-name="T1">30</text:span>90 days<text:change text:change-id="c1"/><text:note text:note-class="footnote"><text:note-citation>1</text:note-citation><text:note-body><text:p>Net.</text:p></text:note-body></text:note>, see <text:a xlink:href="https://example.com/t">terms</text:a><office:annotation><dc:creator>Ann</dc:creator><dc:date>2025-01-01</dc:date><text:p>Agreed?</text:p></office:annotation></text:p>
<text:p>Rate <draw:frame><draw:object xlink:href="./Object 1"/></draw:frame><draw:frame><draw:object-ole xlink:href="./Object 2"/></draw:frame></text:p>
<text:list text:style-name="L1"><text:list-item><text:p>Order</text:p><text:list><text:list-item><text:p>By road</text:p></text:list-item></text:list></text:list-item></text:list>
<text:section text:display="none"><text:p>Hidden.</text:p></text:section>
<text:list text:style-name="L1" text:continue-numbering="true"><text:list-item><text:p>Pay</text:p></text:list-item></text:list>
<table:table><table:table-header-rows><table:table-row>${cell("Site")}${cell("Mon")}${cell("Sat")}</table:table-row></table:table-header-rows>
<table:table-row>${cell("North", 'table:number-rows-spanned="2"')}${cell("closed", 'table:number-columns-spanned="2"')}<table:covered-table-cell/></table:table-row>
<table:table-row><table:covered-table-cell/>${cell("open", 'table:number-columns-repeated="2"')}</table:table-row></table:table>`;
export const ODT_PARTS = { "Object 1/content.xml": "<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>" };

export const VTT = vttOf([
  [1, 4, "<v Lee, Ann>Shall we move the R&amp;D</v>"],
  [3, 4, "<v Bo Li>Yeah.</v>"],
  [4, 6, "<v Lee, Ann>review to\r\n<i>Friday</i>?</v>"],
  [3725, 3730, "<v.loud Bo Li>It costs < 5 pounds."],
]);

export const MSG = msgOf({
  properties: {
    "0037": "Lift",
    "0C1A": "Ann Lee",
    "0C1F": "/O=EXCHANGE/CN=ALEE",
    "5D01": "ann@example.com",
    "007D": "Date: Tue, 05 Mar 2024 09:30:00 +0100\r\n",
    1000: "Due on 2 9 May.",
    1009: storedRtf(
      String.raw`{\rtf1\ansi\fromhtml1 {\*\htmltag <p>}Due on {\*\htmltag <s>}2{\*\htmltag </s>} 9 May.{\*\htmltag </p>}}`,
    ),
  },
  recipients: [
    { 3001: "Bo", 3003: "bo@example.com", "0C15": 1 },
    { 3001: "Cy", 3003: "cy@example.com", "0C15": 2 },
  ],
  attachments: [
    { 3707: "notes.txt", 3701: Buffer.from("Use the stairs.") },
    { 3707: "logo.png", "370E": "image/png", 3712: "logo", 3701: Buffer.alloc(50) },
    { 3001: "Quote", message: { properties: { "0037": "Quote", 1000: "It costs 40." } } },
    { 3707: "plan.docx" },
  ],
});

/** For each file, a way to damage it at random. The XML of an ODT is damaged before it is packed. */
export const DAMAGED = {
  "a.rtf": (random) => mutated(RTF, random),
  "a.vtt": (random) => mutated(VTT, random),
  "a.msg": (random) => mutated(MSG, random),
  "a.odt": (random) => odtOf(mutated(ODT_BODY, random), mutated(ODT_STYLES, random), ODT_PARTS),
  "agreement.doc": (random) => mutated(fixture("libreoffice/agreement.doc"), random),
  "fees.doc": (random) => mutated(fixture("libreoffice/fees.doc"), random),
};

/** Reads a damaged file, without its pictures. Resolves to the error if that is no refusal in words. */
export async function crashOf(readAnyFormat, file, seed) {
  try {
    for await (const page of (await readAnyFormat({ file, content: DAMAGED[file](seeded(seed)) })).pages) void page;
  } catch (error) {
    return error.kind === "file" ? undefined : error;
  }
}
