/** What the page is told of the chat model. It never holds a key. */
export interface WireSetup {
  language: string;
  direction: "ltr" | "rtl";
  /** The dialog's own words, by their names in the catalogue. */
  words: Record<string, string | undefined>;
  usualAddresses: Record<string, string | undefined>;
  /** Which model writes the answers, as a sentence. */
  inUse?: string;
  saved?: { provider: string; model: string; address: string; hasKey: boolean };
  /** The environment names the model, so nothing that is saved here would take effect. */
  isFixed: boolean;
  notes: string[];
}

export interface WireChoice {
  provider: string;
  address: string;
  key: string;
  model?: string;
}
