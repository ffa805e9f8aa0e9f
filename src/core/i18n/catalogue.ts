import arAnswers from "./ar/answers.js";
import arChat from "./ar/chat.js";
import arCheck from "./ar/check.js";
import arSetup from "./ar/setup.js";
import arSheets from "./ar/sheets.js";
import arTables from "./ar/tables.js";
import deAnswers from "./de/answers.js";
import deChat from "./de/chat.js";
import deCheck from "./de/check.js";
import deSetup from "./de/setup.js";
import deSheets from "./de/sheets.js";
import deTables from "./de/tables.js";
import enAnswers from "./en/answers.js";
import enChat from "./en/chat.js";
import enCheck from "./en/check.js";
import enSetup from "./en/setup.js";
import enSheets from "./en/sheets.js";
import enTables from "./en/tables.js";
import esAnswers from "./es/answers.js";
import esChat from "./es/chat.js";
import esCheck from "./es/check.js";
import esSetup from "./es/setup.js";
import esSheets from "./es/sheets.js";
import esTables from "./es/tables.js";
import frAnswers from "./fr/answers.js";
import frChat from "./fr/chat.js";
import frCheck from "./fr/check.js";
import frSetup from "./fr/setup.js";
import frSheets from "./fr/sheets.js";
import frTables from "./fr/tables.js";
import ruAnswers from "./ru/answers.js";
import ruChat from "./ru/chat.js";
import ruCheck from "./ru/check.js";
import ruSetup from "./ru/setup.js";
import ruSheets from "./ru/sheets.js";
import ruTables from "./ru/tables.js";
import zhAnswers from "./zh/answers.js";
import zhChat from "./zh/chat.js";
import zhCheck from "./zh/check.js";
import zhSetup from "./zh/setup.js";
import zhSheets from "./zh/sheets.js";
import zhTables from "./zh/tables.js";
import type { Template } from "./translated.js";

const en = { ...enChat, ...enAnswers, ...enCheck, ...enSetup, ...enSheets, ...enTables };

export type Phrase = keyof typeof en;

/** Everything that Docent says in its own voice. The parts of a language share one set of names. */
export const PHRASES = {
  en,
  de: { ...deChat, ...deAnswers, ...deCheck, ...deSetup, ...deSheets, ...deTables },
  es: { ...esChat, ...esAnswers, ...esCheck, ...esSetup, ...esSheets, ...esTables },
  fr: { ...frChat, ...frAnswers, ...frCheck, ...frSetup, ...frSheets, ...frTables },
  ru: { ...ruChat, ...ruAnswers, ...ruCheck, ...ruSetup, ...ruSheets, ...ruTables },
  ar: { ...arChat, ...arAnswers, ...arCheck, ...arSetup, ...arSheets, ...arTables },
  zh: { ...zhChat, ...zhAnswers, ...zhCheck, ...zhSetup, ...zhSheets, ...zhTables },
} satisfies Record<string, Record<Phrase, Template>>;
