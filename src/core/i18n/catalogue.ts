import arAnswers from "./ar/answers.js";
import arChat from "./ar/chat.js";
import arTables from "./ar/tables.js";
import deAnswers from "./de/answers.js";
import deChat from "./de/chat.js";
import deTables from "./de/tables.js";
import enAnswers from "./en/answers.js";
import enChat from "./en/chat.js";
import enTables from "./en/tables.js";
import esAnswers from "./es/answers.js";
import esChat from "./es/chat.js";
import esTables from "./es/tables.js";
import frAnswers from "./fr/answers.js";
import frChat from "./fr/chat.js";
import frTables from "./fr/tables.js";
import ruAnswers from "./ru/answers.js";
import ruChat from "./ru/chat.js";
import ruTables from "./ru/tables.js";
import zhAnswers from "./zh/answers.js";
import zhChat from "./zh/chat.js";
import zhTables from "./zh/tables.js";
import type { Template } from "./translated.js";

const en = { ...enChat, ...enAnswers, ...enTables };

export type Phrase = keyof typeof en;

/** Everything that Docent says in its own voice. The parts of a language share one set of names. */
export const PHRASES = {
  en,
  de: { ...deChat, ...deAnswers, ...deTables },
  es: { ...esChat, ...esAnswers, ...esTables },
  fr: { ...frChat, ...frAnswers, ...frTables },
  ru: { ...ruChat, ...ruAnswers, ...ruTables },
  ar: { ...arChat, ...arAnswers, ...arTables },
  zh: { ...zhChat, ...zhAnswers, ...zhTables },
} satisfies Record<string, Record<Phrase, Template>>;
