import { stemmer } from "stemmer";
import { monthOf } from "../../core/values/months.js";
import { cellTermsOf, termOf } from "../query/terms.js";

/**
 * What columns are about, in the order of preference. A word before the colon, in a question, may mean a column that
 * is named by any word of its line. The same lines tell what a column is for where a question leaves that unsaid.
 */
const CONCEPTS = {
  amount: ": total gross amount betrag bedrag montant importe gesamt summe value worth money net",
  income:
    ": revenue sales turnover umsatz income earnings takings money_in paid_in credit credit_amount deposit inflow",
  outgoing:
    ": spend spent spending actual money_out paid_out debit debit_amount withdrawal expense expenditure outgoings outflow cost costs",
  side: ": total net gross credit debit deposit actual",
  price: "price : unit_cost preis einzelpreis prix prijs precio cost fee fare",
  pay: "salary wage pay payroll : compensation gehalt salaire salario",
  tax: "tax vat : mwst btw tva iva gst",
  owed: "owed outstanding : balance_due amount_due due balance",
  planned: ": budget budgeted target quota forecast planned estimate limit",
  part: ": discount sub subtotal unit shipping",
  quantity: "quantity unit piece : qty menge anzahl aantal quantite cantidad stock on_hand sold",
  stock: "stock inventory left remaining : hand available",
  threshold: ": reorder minimum min threshold",
  duration: "hour duration time : hrs minute mins length",
  score: "score rating star satisfaction : grade csat",
  rate: ": rate percent percentage pct average avg per margin balance density",
  rank: "rank position : pos place seed",
  measure: ": score mark grade point result figure value amount level rate size",
  age: "age aged : alter",
  birth: "born birthday : birth dob",
  hired: "hired hire joined started :",
  year: ": year jahr annee jaar ano fy",
  date: "date : datum fecha created opened posted time",
  buyer: "customer client buyer : purchaser account kunde klant cliente",
  seller: "vendor supplier seller merchant payee shop : store lieferant fournisseur leverancier proveedor",
  agent: "salesperson salespeople rep seller : agent representative",
  staff: "employee staff worker person people : mitarbeiter",
  user: "user reviewer : author",
  person: `: employee person staff worker user by claimant cardholder owner assignee assigned_to responsible
    technician author student member contact patient passenger player athlete driver donor guest candidate mitarbeiter`,
  requester: "requester raised reported submitted : reporter submitter caller",
  manager: "manager boss supervisor : mentor report_to approver approved_by",
  firstName: ": first_name firstname given_name vorname prenom voornaam",
  lastName: ": last_name lastname surname family_name nachname achternaam",
  item: "product item article goods thing : produkt artikel produit producto",
  description: "description : details service memo particulars",
  deal: ": order purchase sale transaction payment expense charge deal cost",
  department: "department team : division abteilung",
  category: "category type kind : kategorie categorie categoria",
  city: "city town location office : stadt ort ville stad ciudad site warehouse venue",
  country: "country nation : land pays pais",
  region: "state province : region address",
  status: "status : state stage",
  title: "title role position job :",
  id: "id number code : nummer",
  zip: "zip postcode : postal plz",
  phone: "phone telephone : mobile tel",
};

export type Concept = keyof typeof CONCEPTS;

const entriesOf = (line: string) => line.split(" ").flatMap((entry) => cellTermsOf(entry).join(" ") || []);
const ENTRIES = new Map(Object.entries(CONCEPTS).map(([concept, line]) => [concept, entriesOf(line)]));

/** How early a concept lists an entry that passes a test, or -1. */
export const placeIn = (concept: Concept, passes: (entry: string) => boolean): number =>
  ENTRIES.get(concept)?.findIndex(passes) ?? -1;

/** The terms, as a whole, are a word for one of the concepts. */
export const means = (terms: readonly string[], ...concepts: Concept[]): boolean =>
  concepts.some((concept) => ENTRIES.get(concept)?.includes(terms.join(" ")));

/** Short and irregular forms, and a word that the stemmer would make a review of. */
const FORMS = new Map(
  Object.entries({
    ...{ qty: "quantity", dept: "department", amt: "amount", no: "number", nr: "number", num: "number" },
    ...{ hrs: "hour", emp: "employee", paid: "pay", won: "win", lost: "loss", reviewer: "user", assignee: "assign" },
  }),
);

/** Each word of a question is looked up many times for each table. */
const KEYS = new Map<string, string>();
const MOST_KEYS = 10_000;

/** What a word is compared with column names by: "rated" meets "Rating", and "March" meets "Mar". */
export function comparisonKeyOf(term: string): string {
  const key =
    KEYS.get(term) ?? (monthOf(term) > 0 ? `month ${monthOf(term)}` : termOf(stemmer(FORMS.get(term) ?? term)));
  if (KEYS.size === MOST_KEYS) KEYS.clear();
  KEYS.set(term, key);
  return key;
}

export const keysOf = (text: string): string[] => cellTermsOf(text).map(comparisonKeyOf);

const MEANT = new Map<string, Set<string>>();
for (const line of Object.values(CONCEPTS)) {
  const named = entriesOf(line).flatMap((entry) => (entry.includes(" ") ? [] : keysOf(entry)));
  for (const asked of keysOf(line.split(":")[0] ?? ""))
    MEANT.set(asked, new Set([...(MEANT.get(asked) ?? []), ...named]));
}

export const mayMean = (asked: string, named: string): boolean => MEANT.get(asked)?.has(named) ?? false;
