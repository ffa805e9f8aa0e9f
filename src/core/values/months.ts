import { fold } from "../language.js";

/**
 * Each month's folded names, in three groups:
 * 1. English, German, Spanish, French and Dutch, which count everywhere.
 * 2. Further short and variant forms, which count in cells, invoices and questions. In prose, "ago" is no month.
 * 3. Italian, Portuguese and Russian, which count in prose. In a cell or a question, "Marco" is a person.
 */
const MONTHS = [
  ["january jan januar enero janvier januari", "janv janner ene", "gennaio janeiro января"],
  ["february feb februar febrero fevrier februari", "febr fev fevr", "febbraio fevereiro февраля"],
  ["march mar marz marzo mars maart", "maerz mrz mrt", "marco марта"],
  ["april apr abril avril", "avr abr", "aprile апреля"],
  ["may mai mayo mei", "", "maggio maio мая"],
  ["june jun juni junio juin", "", "giugno junho июня"],
  ["july jul juli julio juillet", "juil juill", "luglio julho июля"],
  ["august aug agosto aout augustus", "ago", "августа"],
  ["september sep sept septiembre septembre", "", "settembre setembro сентября"],
  ["october oct oktober octubre octobre", "okt oktobre oktubre", "ottobre outubro октября"],
  ["november nov noviembre novembre", "", "novembro ноября"],
  ["december dec dezember diciembre decembre", "dez dic dezembre", "dicembre dezembro декабря"],
];

const monthsWith = (group: 1 | 2): ReadonlyMap<string, number> =>
  new Map(
    MONTHS.flatMap((names, at) =>
      [names[0], names[group]]
        .join(" ")
        .trim()
        .split(" ")
        .map((name) => [name, at + 1] as const),
    ),
  );

export const [MONTHS_IN_FIELDS, MONTHS_IN_PROSE] = [monthsWith(1), monthsWith(2)];

/** From 1 to 12, or 0 for a word that is no month. */
export const monthOf = (word: string): number => MONTHS_IN_FIELDS.get(fold(word).replace(/\.$/, "")) ?? 0;
