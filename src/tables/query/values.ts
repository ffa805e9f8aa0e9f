import { fold } from "../../core/language.js";
import type { ValueMatch } from "../../core/table-query.js";
import type { Profile, Table } from "../../core/table.js";
import { countsOf, holdsNames } from "../store/profile.js";
import { spacedTerms, wordSpansIn } from "./terms.js";

interface Entry {
  column: string;
  value: string | number;
  terms: string;
}

const MOST_VALUES = 50;
const MOST_WORDS = 16;
const LEGAL_FORM = /^((pvt|pty|co|ltd|limited|inc|corp|corporation|ll[cp]|plc|gmbh|ag|kg|b ?v|n ?v|s ?a|sarl|sas) )+$/;

/** Of cells with the same terms, those spelt as in the text: "A-" and not "A", "Daniels" and not "Daniel". */
function closest(entries: Entry[], text: string): Entry[] {
  const lengths = entries.map(({ value }) => fold(String(value))).map((own) => (text.includes(own) ? own.length : 0));
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  // "Acme Inc." and "Acme, Inc" are one company.
  const letters = ({ value }: Entry) => fold(String(value)).replace(/[\s.,]/g, "");
  const best = entries[lengths.indexOf(longest)] as Entry;
  return longest === 0 ? entries : entries.filter((entry) => letters(entry) === letters(best));
}

/** The different names in a table, by the words in them. */
export class Values {
  private readonly byTerm = new Map<string, Entry[]>();

  constructor(table: Pick<Table, "columns" | "rows">, profile: Pick<Profile, "columns">) {
    for (const [at, column] of table.columns.entries()) {
      if (!holdsNames(column, profile.columns[at])) continue;
      for (const value of countsOf(table, at).keys()) {
        const entry = { column: column.name, value, terms: spacedTerms(String(value)) };
        for (const term of new Set(entry.terms.trim().split(" ")))
          if (!this.byTerm.get(term)?.push(entry)) this.byTerm.set(term, [entry]);
      }
    }
  }

  /** Every run of a text's words that stands in a cell. */
  match(text: string): ValueMatch[] {
    const words = wordSpansIn(text);
    const matches: ValueMatch[] = [];
    for (const [start, first] of words.entries()) {
      let entries = this.byTerm.get(first.term) ?? [];
      let run = " ";
      for (const [more, word] of words.slice(start, start + MOST_WORDS).entries()) {
        run += `${word.term} `;
        entries = entries.filter(({ terms }) => terms.includes(run));
        for (const column of new Set(entries.map((entry) => entry.column))) {
          const own = entries.filter((entry) => entry.column === column);
          const whole = own.filter(({ terms }) => terms === run);
          // "Acme" means "Acme Ltd" too, even where another cell is just "Acme".
          const firms = own.filter(({ terms }) => terms.startsWith(run) && LEGAL_FORM.test(terms.slice(run.length)));
          const written = fold(text.slice(Math.max(0, first.start - 1), word.end + 1));
          const found = whole.length > 0 ? [...closest(whole, written), ...firms] : own;
          const values = found.slice(0, MOST_VALUES).map(({ value }) => value);
          matches.push({ start, end: start + more + 1, column, whole: whole.length > 0, values, count: found.length });
        }
      }
    }
    return matches;
  }
}
