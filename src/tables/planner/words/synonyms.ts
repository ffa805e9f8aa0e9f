import { monthOf } from "../../../core/values/months.js";
import { stemmer } from "stemmer";
import { termOf, cellTermsOf } from "../../query/terms.js";

/** Short forms, and a word that the stemmer would make a review of. */
const SHORT = new Map(
  Object.entries({
    qty: "quantity",
    dept: "department",
    amt: "amount",
    no: "number",
    nr: "number",
    num: "number",
    reviewer: "user",
  }),
);

/** Each word of a question is looked up many times for each table. */
const KEYS = new Map<string, string>();
const MOST_KEYS = 10_000;

/** What a word is compared with column names by: "rated" meets "Rating", and "March" meets "Mar". */
export function comparisonKeyOf(term: string): string {
  const key =
    KEYS.get(term) ?? (monthOf(term) > 0 ? `month ${monthOf(term)}` : termOf(stemmer(SHORT.get(term) ?? term)));
  if (KEYS.size === MOST_KEYS) KEYS.clear();
  KEYS.set(term, key);
  return key;
}

export const keysOf = (text: string): string[] => cellTermsOf(text).map(comparisonKeyOf);

/** Before a colon the words that people ask with, and after it further words of columns that those may mean. */
const SYNONYMS = [
  "vendor supplier seller merchant payee : lieferant fournisseur leverancier proveedor",
  "customer client buyer : account kunde klant cliente",
  "salesperson salespeople rep seller : agent representative",
  "user : author",
  "employee staff worker person people : mitarbeiter",
  "product item article goods : produkt artikel produit producto",
  "quantity unit piece : menge anzahl aantal quantite cantidad",
  "score rating star : grade",
  "salary wage pay : compensation gehalt salaire salario",
  "price : cost preis prix prijs precio",
  "revenue sales turnover income : umsatz",
  "tax vat : mwst btw tva iva",
  "department team : division abteilung",
  "category type kind : kategorie categorie categoria",
  "city town : stadt ort ville stad ciudad location",
  "country nation : land pays pais",
  "state province :",
  "status : state stage",
  "title role position job :",
  "id number code : nummer",
  "zip postcode : postal plz",
  "stock inventory :",
  "phone telephone : mobile tel",
  "date : datum fecha time",
  "hired joined started :",
  "born birthday : birth dob",
  "manager boss : supervisor",
  "age aged :",
];

const MEANT = new Map<string, Set<string>>();
for (const line of SYNONYMS)
  for (const asked of keysOf(line.split(":")[0] ?? ""))
    MEANT.set(asked, new Set([...(MEANT.get(asked) ?? []), ...keysOf(line)]));

export const mayMean = (asked: string, named: string): boolean => MEANT.get(asked)?.has(named) ?? false;
