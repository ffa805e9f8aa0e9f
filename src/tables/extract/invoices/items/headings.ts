import { phrases } from "../page/phrases.js";

export const ITEM_HEADINGS = {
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

export type ColumnKind = keyof typeof ITEM_HEADINGS | "other";

export interface ItemColumn {
  kind: ColumnKind;
  left: number;
  right: number;
}
