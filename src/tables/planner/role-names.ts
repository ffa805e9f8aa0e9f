const named = (words: string) => new RegExp(`(^| )(${words.replaceAll(" ", "|")})s?( |$)`);

/** What a column is for, by its name. Each list is in the order of preference. */
export const NAMES = {
  total: [
    /^(invoice |line |order |grand )?total( amount| price| cost| value| sales)?( [a-z]{3})?$/,
    /^(amount|betrag|bedrag|montant|importe)( [a-z]{3})?$/,
    named("revenue sale spend spent turnover umsatz gesamt summe"),
    /^(?!.*(tax|vat|discount|due|sub|unit)).*(total|amount|betrag|value)/,
  ],
  price: [/^(unit )?price/, named("price preis einzelpreis prix prijs precio"), named("cost fee fare")],
  quantity: [named("quantity qty menge anzahl aantal quantite cantidad"), /^units( sold| ordered)?$|sold/],
  pay: [named("salary wage pay compensation income gehalt salaire salario")],
  age: [named("age alter")],
  birth: [named("birth birthday dob born")],
  year: [/^(fiscal )?(year|jahr|annee|jaar|ano|fy)$/],
  date: [/^(invoice |order |transaction |purchase |sale |posting )?(date|datum|fecha)$/, named("created time")],
  buyer: [named("customer client buyer purchaser kunde klant cliente")],
  seller: [named("vendor supplier seller salesperson rep merchant payee agent lieferant")],
  person: [
    /^(full |last ?|family |sur|nach)?name$/,
    named(
      "employee person user author owner assignee assigned responsible student member contact patient player driver donor guest candidate mitarbeiter",
    ),
  ],
  firstName: [/^(first|given) ?name$|^(vorname|prenom|voornaam)$/],
  lastName: [/^(last|family|sur) ?name$|^(nachname|achternaam)$/],
  item: [named("product item article goods produkt artikel produit producto"), named("description service sku")],
  place: [named("city location office stadt ville"), named("address country region state")],
};
/** Figures whose sum means something, those whose sum does not, and those that are told by their average. */
export const ADDED = named(
  "total amount sum count quantity qty unit hour minute day sale revenue cost spend spent profit budget actual tax visit click view order stock menge",
);
export const NOT_ADDED = named("price rate score rating percent pct average avg per salary wage margin balance");
export const AVERAGED = named("rate score rating star grade percent pct average avg margin");
