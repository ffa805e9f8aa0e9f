import { distance } from "fastest-levenshtein";
import { datesIn } from "../fields/dates.js";
import { labelKeyOf } from "../page/layout.js";

const LEGAL_FORMS = String.raw`(?:GmbH|mbH|AG|UG)(?: \(haftungsbeschränkt\))?(?: & Co\.? ?KG)?|GMBH(?: & CO\.? ?KG)?|KG|OHG|GbR|SE|[eE]\. ?[KV]\.|B\.? ?V\.?|b\.v\.|N\.?V\.?|V\.?O\.?F\.?|BVBA|SPRL|S\.?A\.?R\.?L\.?|S[aà]rl|S\.?A\.?S\.?U?|S\.?A\.?|EURL|SNC|S\.?[Rr]\.?[Ll]\.?|S\.p\.A\.|A/S|ApS|AB|Oy|L\.?L\.?[CP]\.?|PLC|[Pp]lc|(?:(?:Pvt|PVT|Pty|PTY|Pte|Private|PRIVATE|Co)\.?,? )?(?:P?LTD|Ltd|ltd|Limited|LIMITED)\.?|Inc\.?|INC\.?|Incorporated|Corp\.?|CORP\.?|Corporation|CORPORATION|Co\.|& Co`;
const LEGAL_NAME = new RegExp(String.raw`^(.*?[\p{L}\d.)],? (?:${LEGAL_FORMS}))(?=$|[ ,;:)])`, "u");
const LEGAL_FIRST = /^(SARL|SAS|SASU|EURL|SCI|Stichting) \p{Lu}/u;
const ENDING = new RegExp(String.raw`,? (?:${LEGAL_FORMS})$`, "u");

const STREETS = [
  /^(no\.? ?|#)?\d+[a-z]{0,2}(?:[-/]\d+)?,? (\S+ ){0,4}(street|st|road|rd|avenue|ave?|lane|ln|drive|dr|way|boulevard|blvd|bd|court|ct|place|pl|square|parkway|pkwy|highway|hwy|terrace|close|crescent|circle|row|park|rue|chemin|allee|impasse|route|quai|cours|bis)\b/,
  /^\d+[a-z]?(?:[-/]\d+)?,? [a-z]{3,} [a-z]{2,}/,
  /(stras+e|str\.?|weg|platz|allee|gasse|ring|damm|ufer|markt|straat|laan|plein|kade|gracht|singel|dijk|dreef|hof|park) ?\d+/,
  /^[a-z][a-z.' -]{3,} (?!(19|20)\d\d)\d{1,4} ?[a-z]?(?:[-/]\d+)?,?$/,
  /\b(p\.? ?o\.? box|postfach|postbus|bp|suite|unit|floor|building) \d|\b(street|road|avenue|lane|floor)\b,?$/,
];
const POSTCODE =
  /(^|[ ,])([A-Z]{1,2}-)?\d{4,5} (?:[A-Z]{2} +)?\p{Lu}[\p{L}']|\b\d{4} ?[A-Z]{2} \p{L}|\p{L},? \d{5}(-\d{4})?\b|\b[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}\b|\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\b(NSW|VIC|QLD|WA|SA|TAS|ACT) \d{4}\b|\p{L}[ ,-]+\d{3} ?\d{3}\b(?! ?\d)/u;
const COUNTRY =
  /^(the )?(united (states|kingdom)( of america)?|usa?|uk|england|ireland|canada|australia|new zealand|india|singapore|hong kong|germany|deutschland|osterreich|austria|schweiz|suisse|switzerland|nederland|netherlands|belgie|belgique|belgium|france|luxembourg)\.?$/;
const CONTACT = /@|www\.|https?:|^\W*[tfmp]?\W*\+?\(?\d[\d ()./-]{7,}$/;
/** Stamps, greetings and the like, which stand where a name might. */
const NO_NAME =
  /^(paid|unpaid|overdue|draft|copy|original|duplicate|kopie|copie|bezahlt|betaald|payee?|logo|same|herrn?|frau|firma|details|summary|receipt|bill|statement|quittung|recu|nota)\W*$|^(thank|dear|please|kind regards|sehr geehrte|vielen dank|mit freundlichen|wir |bitte|geachte|beste |bedankt|met vriendelijke|wij |merci|madame,|nous |veuillez|page \d|powered by)/;
/** Between a name and the address that follows it on one line. */
export const PARTING = / [-–—|·•*+»«] (?!\d{3} \d{3}\b)| ?[|·•] ?|(?<!(?:^|[-–—|·•,] )#?\d{1,4}), /;

export const isStreet = (text: string): boolean => STREETS.some((street) => street.test(labelKeyOf(text)));
export const hasPostcode = (text: string): boolean => POSTCODE.test(text);
export const isCountry = (text: string): boolean => COUNTRY.test(labelKeyOf(text));
export const isContact = (text: string): boolean => CONTACT.test(labelKeyOf(text));
export const hasLegalForm = (name: string): boolean => ENDING.test(name) || LEGAL_FIRST.test(name);

/** What two spellings of one name share: "ACME Ltd." and "Acme" both give "acme". */
export const companyStemOf = (name: string): string =>
  labelKeyOf(name.replace(ENDING, "").replace(/^(SARL|SASU?|EURL|The) /, "")).replace(/[^\p{L}\d]/gu, "");

export function isSameName(a: string, b: string): boolean {
  const [short = "", long = ""] = [companyStemOf(a), companyStemOf(b)].sort((x, y) => x.length - y.length);
  return (
    short === long || (short.length > 3 && long.startsWith(short)) || (short.length > 7 && distance(short, long) < 2)
  );
}

/** The name of a firm or a person that a text starts with, and the address after it if that is on the same line. */
export function nameIn(text: string): { name: string; address?: string } | undefined {
  const line = text
    .replace(/^[^\p{L}\d]+/u, "")
    .replace(/^(\(c\) |copyright )?(19|20)\d\d (?=.*(Inc|Ltd|LLC|GmbH))/i, "");
  const parts = line.split(PARTING);
  const place = parts.findIndex((part, at) => at > 0 && (isStreet(part) || hasPostcode(part) || isContact(part)));
  const legal = LEGAL_NAME.exec(line)?.[1];
  const whole = legal && !/ [-–—|·•] /.test(legal) ? legal : place > 0 || /[|·•]/.test(line) ? (parts[0] ?? "") : line;
  const name = whole.replace(/[ ,;:]+$/, "");
  const words = name.split(" ");
  const small = words.filter((word) => /^\p{Ll}{4}/u.test(word)).length;
  const isSentence =
    words.length > 8 || small > 2 || /[:!?%€$£=]/.test(name) || (/ \p{Ll}{3,}\.$/u.test(name) && !legal);
  if (isSentence || !/\p{L}.*\p{L}|\d\p{Lu}/u.test(name) || NO_NAME.test(labelKeyOf(name))) return undefined;
  const isPlace = isStreet(name) || hasPostcode(name) || isCountry(name) || /\d{4}|\d[.,]\d\d/.test(name);
  if (isContact(name) || datesIn(name).length > 0 || (isPlace && !hasLegalForm(name))) return undefined;
  const address = place > 0 ? parts.slice(place).filter((part) => !isContact(part) && !/:|\d{7}/.test(part)) : [];
  return { name, address: address.slice(0, 4).join(", ") || undefined };
}

/** The names in a text's web and mail addresses, but for those of the large mail services. */
export function domainsIn(text: string): string[] {
  return [...labelKeyOf(text).matchAll(/(?:@|www\.|https?:\/\/(?!www))((?:[a-z\d-]+\.)+)[a-z]{2,}/g)]
    .flatMap(([, names = ""]) => names.replaceAll("-", "").split("."))
    .filter(
      (name) => name.length > 2 && !/^(com|org|gmail|outlook|hotmail|yahoo|icloud|gmx|web|mail|example)$/.test(name),
    );
}

/** Names within a sentence: capitalised words that end in a legal form, or that spell one of the web addresses. */
export function companyNamesIn(text: string, domains: string[]): string[] {
  return [...text.matchAll(/(?<![\w@./-])\p{Lu}[\p{L}\d&.-]*(?:,? [\p{Lu}&][\p{L}\d&.-]*){0,5}(?![\w@])/gu)].flatMap(
    ([run]) => {
      const words = run.split(" ");
      const tails = words.map((_, at) => words.slice(at).join(" "));
      const spelt = tails
        .map((tail) => LEGAL_NAME.exec(tail)?.[1] ?? tail.replace(/[.,]$/, ""))
        .find((name) => domains.includes(companyStemOf(name)));
      return spelt ?? LEGAL_NAME.exec(run)?.[1] ?? [];
    },
  );
}
