/** What may stand between the words of a label: "Rechnungs-Nr.", "Total (incl. VAT)", "N° de facture". */
const JOINT = "(?! / )[ .,\\-/'()]{0,3}";
const WORDS = {
  NO: `(?:number|nummer|numero|num|nbr|no|nr|n[ ]?[°*"]|#|(?:id|ref(?:erence)?)(?!-\\w))`,
  VAT: "(?:v a t|gst|hst|(?:sales )?tax(?:es)?|mw st|ust|umsatzsteuer|mehrwertsteuer|btw|b t w|t v a)",
  RATE: "(?:\\d{1,2}(?:[.,]\\d+)?[ ]?% )?",
  WITH: "(?:incl(?:uding|usive|usief|udes)?(?: of)?|inc|inkl(?:usive)?|with|mit|met)",
  WITHOUT: "(?:excl(?:uding|usive|usief)?(?: of)?|exc?|exkl(?:usive)?|before|without|ohne|zonder|hors)",
};

/**
 * Patterns for lower-case text without accents, from phrases parted by commas. A phrase is a regular expression in
 * which a space stands for any joint or none, and NO, VAT, RATE, WITH and WITHOUT for those words in four languages.
 */
export function phrases(list: string): RegExp[] {
  return list
    .trim()
    .split(/,\s+/)
    .map((phrase) => {
      const source = phrase
        .replace(/RATE ?|WITHOUT|WITH|NO|VAT/g, (name) => WORDS[name.trim() as keyof typeof WORDS])
        .replace(/(?<!\[) /g, JOINT);
      return new RegExp(`(?<![a-z0-9_@])(?:${source})(?:(?<![a-z])|(?![a-z_@]))`, "g");
    });
}

export interface PhraseMatch<Kind> {
  kind: Kind;
  from: number;
  to: number;
}

/** The phrases in a text, from its start on. Of two that overlap, the earlier counts, and then the longer. */
export function findPhrases<Kind extends string>(text: string, kinds: Record<Kind, RegExp[]>): PhraseMatch<Kind>[] {
  const all = (Object.entries(kinds) as [Kind, RegExp[]][]).flatMap(([kind, patterns]) =>
    patterns.flatMap((pattern) =>
      [...text.matchAll(pattern)].map(({ 0: found, index }) => ({
        kind,
        from: index,
        to: index + found.replace(/[ .,\-/'(]+$/, "").length,
      })),
    ),
  );
  let reached = 0;
  return all
    .sort((a, b) => a.from - b.from || b.to - a.to)
    .filter(({ from, to }) => {
      if (from < reached) return false;
      reached = to;
      return true;
    });
}
