import arAnswers from "./ar/answers.js";
import arChat from "./ar/chat.js";
import arCheck from "./ar/check.js";
import arTables from "./ar/tables.js";
import deAnswers from "./de/answers.js";
import deChat from "./de/chat.js";
import deCheck from "./de/check.js";
import deTables from "./de/tables.js";
import enAnswers from "./en/answers.js";
import enChat from "./en/chat.js";
import enCheck from "./en/check.js";
import enTables from "./en/tables.js";
import esAnswers from "./es/answers.js";
import esChat from "./es/chat.js";
import esCheck from "./es/check.js";
import esTables from "./es/tables.js";
import frAnswers from "./fr/answers.js";
import frChat from "./fr/chat.js";
import frCheck from "./fr/check.js";
import frTables from "./fr/tables.js";
import ruAnswers from "./ru/answers.js";
import ruChat from "./ru/chat.js";
import ruCheck from "./ru/check.js";
import ruTables from "./ru/tables.js";
import zhAnswers from "./zh/answers.js";
import zhChat from "./zh/chat.js";
import zhCheck from "./zh/check.js";
import zhTables from "./zh/tables.js";
import type { Template } from "./translated.js";

const en = { ...enChat, ...enAnswers, ...enCheck, ...enTables };

export type Phrase = keyof typeof en;

/** Everything that Docent says in its own voice. The parts of a language share one set of names. */
export const PHRASES = {
  en,
  de: { ...deChat, ...deAnswers, ...deCheck, ...deTables },
  es: { ...esChat, ...esAnswers, ...esCheck, ...esTables },
  fr: { ...frChat, ...frAnswers, ...frCheck, ...frTables },
  ru: { ...ruChat, ...ruAnswers, ...ruCheck, ...ruTables },
  ar: { ...arChat, ...arAnswers, ...arCheck, ...arTables },
  zh: { ...zhChat, ...zhAnswers, ...zhCheck, ...zhTables },
} satisfies Record<string, Record<Phrase, Template>>;
