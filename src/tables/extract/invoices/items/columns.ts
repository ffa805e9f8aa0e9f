import type { DecimalMark } from "../fields/amounts.js";
import { extentOf, overlapOf, type LayoutCell, type LayoutLine } from "../page/layout.js";
import { findPhrases, phrases } from "../page/phrases.js";
import { byContent, SAMPLE_ROWS } from "./by-content.js";

const HEADINGS = {
  description:
    phrases(`(item |product |service )?(description|desc|details|name)( of (goods|services?|work))?, items?, products?, services?,
    particulars, activity, task, title, [a-z]*(beschreibung|bezeichnung), leistung(en)?, artikel, produkt, (leistungs|artikel)?text,
    [a-z]*(omschrijving|beschrijving), dienst(en)?, werkzaamheden, designation, libelle, produits?, prestations?, articles?, intitule`),
  code: phrases(`(item|product|part|article|artikel|art|stock) (NO|code), sku, art, part, code, ref(erence)?, ean`),
  position: phrases(`pos(ition)?, (s|sr|sl|line) no, no, nr, #, n[ ]?°, hsn( sac)?`),
  date: phrases(`date, datum, period, zeitraum, periode`),
  quantity:
    phrases(`quantity, qty( hr rate)?, qnty, hours, hrs, units, pcs, [a-z]*menge, geleverd, shipped, anzahl, anz, stunden, std, stk, aantal, uren, hoeveelheid,
    quantite, qte, heures, nombre`),
  unit: phrases(`unit, uom, einheit, einh, me, eenheid, unite`),
  unitPrice:
    phrases(`(unit|item) (price|cost|rate), e p, px unit(aire)?, (price|cost) (each|per \\w+), price unit, (hourly )?rate, each, (einzel|stuck|e|vk) preis, einzelbetrag, preis (pro |je )?(einheit|stuck),
    (stunden)?satz, (stuks?|eenheids) prijs, prijs (per \\w+|p st), (uur)?tarief, prix unit(aire)?, p u, tarif, taux horaire`),
  price: phrases(`price, cost, (?!gesamt|totaal|einzel|stu|eenheids)[a-z]*(preis|prijs), prix`),
  discount: phrases(`disc(ount)?, rabatt, korting, remise`),
  tax: phrases(`(taux (de )?|montant )?VAT( rate| amount| satz| tarief| bedrag)?, [csi]gst, steuer(satz)?`),
  amount:
    phrases(`(line |net |gross |total )?(amount|amt), (line |item )?(sub |net )?total( price| cost)?, ext(ended|ension)?( price)?, net, gross, value, charges?, fees?,
    [a-z]*betrag, (gesamt|g) preis, g p, (waren|netto)?wert, mt, gesamt, summe, netto, brutto, [a-z]*bedrag, (sub|regel)?totaal( prijs)?, montant( total)?, prix total`),
  /** Words that only qualify the heading before them. */
  qualifier: phrases(`(WITH|WITHOUT)( VAT)?, h t, t t c`),
};

export type ColumnKind = keyof typeof HEADINGS | "other";

export interface ItemColumn {
  kind: ColumnKind;
  left: number;
  right: number;
}

export interface Header {
  columns: ItemColumn[];
  lines: LayoutLine[];
}

/** In type sizes: the lines of one heading are no further apart. */
const HEADING_LEADING = 1.6;
const [MAX_HEADING_LINES, MAX_HEADING_WORDS] = [3, 7];

/** Headings that are set close together come as one cell. */
function columnsIn(cell: LayoutCell): ItemColumn[] {
  const found = findPhrases(cell.key, HEADINGS).filter(({ kind }) => kind !== "qualifier");
  const parts = found.filter(({ kind, from }, at) => {
    const before = found[at - 1];
    if (!before) return true;
    const isQualifier =
      /^(net|gross|brutto)/.test(cell.key.slice(from)) || /[/(&]/.test(cell.key.slice(before.to, from));
    return before.kind !== kind && !isQualifier;
  });
  const [first] = parts;
  if (!first || cell.words.length > MAX_HEADING_WORDS) return [{ kind: "other", left: cell.left, right: cell.right }];
  if (parts.length === 1) return [{ kind: first.kind, left: cell.left, right: cell.right }];
  return parts.map(({ kind, from }, at) => ({ kind, ...extentOf(cell, from, (parts[at + 1]?.from ?? Infinity) - 1) }));
}

/** A line's cells, each with the words that the next line has straight under it. */
function stacked(above: LayoutCell[], next: LayoutLine): LayoutCell[] {
  const cells = above.map((cell) => {
    const under = next.cells.filter((other) => overlapOf(cell, other) > 0);
    const [only] = under;
    if (!only || under.length > 1 || columnsIn(cell).length > 1) return cell;
    const key = `${cell.key} ${only.key}`;
    const [kind] = findPhrases(key, HEADINGS);
    const [left, right] = [Math.min(cell.left, only.left), Math.max(cell.right, only.right)];
    return { ...cell, key: kind ? key.slice(0, kind.to) : key, left, right };
  });
  const alone = next.cells.filter((other) => above.every((cell) => overlapOf(cell, other) <= 0));
  return [...cells, ...alone].sort((a, b) => a.left - b.left);
}

/** "Price" is a unit's where there is an amount too, and "Item" is a code where there is a description too. */
function settled(columns: ItemColumn[]): ItemColumn[] {
  const ofKind = (...kinds: ColumnKind[]) => columns.filter(({ kind }) => kinds.includes(kind));
  const amount = ofKind("amount").at(-1) ?? ofKind("price").at(-1);
  const price = ofKind("unitPrice")[0] ?? ofKind("price").find((column) => column !== amount);
  const [item, description] = ofKind("description");
  return columns.map((column): ItemColumn => {
    if (column === amount) return { ...column, kind: "amount" };
    if (column === price) return { ...column, kind: "unitPrice" };
    if (column === item && description && ofKind("code").length === 0) return { ...column, kind: "code" };
    return ["amount", "price", "unitPrice"].includes(column.kind) ? { ...column, kind: "other" } : column;
  });
}

const hasFigures = ({ cells }: LayoutLine) => cells.some(({ text }) => /\d[.,]\d\d(?! ?%)|^\d+$|\d{3}|:./.test(text));

/** Whether a line goes on with the headings of the one above it. */
function goesOn(line: LayoutLine, next?: LayoutLine): next is LayoutLine {
  if (next?.page !== line.page || next.y - line.y > (line.cells[0]?.size ?? 0) * HEADING_LEADING) return false;
  const isHeading = ({ key, words }: LayoutCell) => (findPhrases(key, HEADINGS)[0]?.from ?? 2) < 2 && words.length < 4;
  return !hasFigures(next) && next.cells.some(isHeading);
}

/** The header of a table of items, if one starts at this line. */
export function headerAt(rows: LayoutLine[], at: number, decimal: DecimalMark): Header | undefined {
  const line = rows[at];
  if (!line || hasFigures(line) || line.cells.every((cell) => columnsIn(cell)[0]?.kind === "other")) return undefined;
  const lines = [line];
  for (const next of rows.slice(at + 1, at + MAX_HEADING_LINES)) {
    if (!goesOn(lines.at(-1) ?? line, next)) break;
    lines.push(next);
  }
  const named = settled(lines.slice(1).reduce(stacked, line.cells).flatMap(columnsIn));
  const columns = byContent(named, rows.slice(at + lines.length, at + lines.length + SAMPLE_ROWS), decimal);
  const has = (...kinds: ColumnKind[]) => columns.some(({ kind }) => kinds.includes(kind));
  const known = named.filter(({ kind }) => kind !== "other").length;
  const isPriced = named.some(({ kind }) => ["amount", "unitPrice", "quantity"].includes(kind));
  const isHeader =
    isPriced &&
    has("amount", "unitPrice") &&
    has("description", "code", "quantity") &&
    known >= Math.max(2, columns.length / 3);
  return isHeader && (columns.length > 2 || line.cells.length > 1) ? { columns, lines } : undefined;
}
