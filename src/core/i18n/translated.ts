/**
 * A phrase as plain text, or its plural forms, of which `{count}` picks one. Any `{word}` is a blank, and `{name}` is
 * drawn in bold.
 */
export type Template = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

/** A part of the catalogue in another language: exactly the phrases of the English part. */
export type Translated<English> = Record<keyof English, Template>;
