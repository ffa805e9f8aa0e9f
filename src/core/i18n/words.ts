import type { Place } from "../answer.js";
import { DocentError, type ErrorKind } from "../errors.js";
import { markdownOf, plainOf, type RichLine } from "../markdown.js";
import { PHRASES, type Phrase } from "./catalogue.js";
import type { Template } from "./translated.js";

/** A language that the bot speaks. */
export type Spoken = keyof typeof PHRASES;
export { PHRASES, type Phrase };

/** A number is written as the language groups its digits, and a string as it is. Either picks a plural. */
type Values = Record<string, string | number>;

/** The first of these languages or locales that the bot speaks, or else English. */
export function spokenOf(...wishes: (string | undefined)[]): Spoken {
  const codes = wishes.map((wish) => wish?.toLowerCase().split(/[-_]/)[0] ?? "");
  return codes.find((code): code is Spoken => Object.hasOwn(PHRASES, code)) ?? "en";
}

/** A failure that `Words.cause` can tell in any language. Its message is the English one. */
export class PhrasedError extends DocentError {
  constructor(
    kind: ErrorKind,
    readonly phrase: Phrase,
    readonly values?: Values,
    options?: ErrorOptions,
  ) {
    super(kind, new Words("en").plain(phrase, values), options);
  }
}

/** Why a file was not taken. */
export class NotTaken extends PhrasedError {
  constructor(phrase: Phrase, values?: Values) {
    super("file", phrase, values);
  }
}

/** The bot's own words in one language. */
export class Words {
  readonly language: Spoken;
  readonly direction: "ltr" | "rtl";

  constructor(language?: string) {
    this.language = spokenOf(language);
    this.direction = this.language === "ar" ? "rtl" : "ltr";
  }

  line(phrase: Phrase, values: Values = {}): RichLine {
    const forms: Template = PHRASES[this.language][phrase];
    const template =
      typeof forms === "string"
        ? forms
        : (forms[new Intl.PluralRules(this.language).select(Number(values.count))] ?? forms.other);
    return template.split(/\{(\w+)\}/).flatMap((piece, index): RichLine => {
      const value = index % 2 === 0 ? piece : (values[piece] ?? "");
      const text = typeof value === "number" ? value.toLocaleString(this.language) : value;
      return text === "" ? [] : [index % 2 === 1 && piece === "name" ? { bold: text } : text];
    });
  }

  plain(phrase: Phrase, values?: Values): string {
    return plainOf(this.line(phrase, values));
  }

  markdown(phrase: Phrase, values?: Values): string {
    return markdownOf(this.line(phrase, values));
  }

  /** Where in its file a place is: "page 2", "slide 3", or a heading. */
  spot({ page, label, heading }: Place): string {
    const spot = page === undefined ? !label && heading : this.plain("page", { page: String(page) });
    return [label, spot].filter(Boolean).join(", ");
  }

  place(place: Place): string {
    return [place.file, this.spot(place)].filter(Boolean).join(", ");
  }

  /** What to tell a user of a failure. Only a `DocentError` was written for people. */
  cause(error: unknown): string {
    if (error instanceof PhrasedError) return this.plain(error.phrase, error.values);
    return error instanceof DocentError ? error.message : this.plain("unknown");
  }
}
