import { PhrasedError } from "../../core/i18n/words.js";
import type { Translator } from "../../core/ports/translator.js";
import { sentencesOf } from "../../core/sentences.js";
import type { Table } from "../../core/table.js";
import { fingerprintOf } from "../store/profile.js";
import type { Filler } from "./filler.js";
import { findColumn } from "../query/find-column.js";
import { languagesIn } from "./languages.js";

export interface Translation {
  /** The column to translate. */
  translate: string;
  /** Names or tags of languages, parted by commas. */
  to: string;
  /** Without it, each cell's language is detected. */
  from?: string;
}

/** A text in pieces of at most `most` characters, which end where its sentences do if they can. */
function piecesOf(text: string, most: number): string[] {
  const pieces: string[] = [];
  const parts = sentencesOf(text).flatMap(
    (sentence) => sentence.match(new RegExp(`[^]{1,${most >> 1}}(?:\\s|$)|[^]{1,${most >> 1}}`, "gu")) ?? [],
  );
  for (const part of parts) {
    const last = pieces.at(-1);
    if (last !== undefined && last.length + part.length <= most) pieces[pieces.length - 1] = last + part;
    else pieces.push(part);
  }
  return pieces;
}

/** A new column for each language, named as "Description (fr)". */
export function translationFiller(table: Table, asked: Translation, translator: Translator): Filler {
  const at = findColumn(table, asked.translate);
  const { name = "", type, generated } = table.columns[at] ?? {};
  if (type !== "text")
    throw new PhrasedError("input", type === "date" ? "enrichDates" : "enrichNumbers", { column: name });
  const languages = languagesIn(asked.to);
  const [from] = asked.from === undefined ? [] : languagesIn(asked.from);
  return {
    service: translator.name,
    columns: languages.map((to) => ({ name: `${name} (${to})`, recipe: fingerprintOf([name, generated, from, to]) })),
    reads: [name],
    limits: translator.limits,
    mayBeNumbers: false,
    inputOf: ({ cells }) => String(cells[at] ?? "").trim() || undefined,
    async ask(texts, columns, signal) {
      const to = columns.map((column) => languages[column] ?? "");
      const [text = "", most] = [texts[0], Math.floor(translator.limits.chars / to.length)];
      if (text.length <= most) return translator.translate(texts, to, { from, signal });
      const parts: string[][] = [];
      for (const piece of piecesOf(text, most))
        parts.push(...(await translator.translate([piece], to, { from, signal })));
      return [to.map((_, language) => parts.map((part) => part[language]?.trim()).join(" "))];
    },
  };
}
