import { Words, type Spoken } from "../../core/i18n/words.js";
import { promptReply } from "../intro.js";
import { note } from "../reply.js";
import { say } from "../say.js";
import type { TurnContext } from "../turn-context.js";
import { oneOf, type ChatCommand } from "./command.js";

const HELLO: Record<Spoken, string> = {
  en: "(?:hi|hello|hey|hiya|good (?:morning|afternoon|evening))(?: there| all| everyone)?",
  de: "hallo|moin|servus|guten (?:morgen|tag|abend)",
  es: "hola|buenas|buenos días|buenas (?:tardes|noches)",
  fr: "bonjour|salut|bonsoir|coucou",
  ru: "привет|здравствуй(?:те)?|добрый (?:день|вечер)|доброе утро",
  ar: "مرحبا|مرحبًا|مرحباً|أهلا|أهلاً|السلام عليكم|صباح الخير",
  zh: "你好|您好|嗨|早上好",
};

const THANKS: Record<Spoken, string> = {
  en: "(?:(?:ok|okay|great|perfect|cool|nice|got it)[,.!]? )?(?:thanks|thank you|thx|ty|cheers|many thanks)(?: a lot| so much| very much)?|👍|🙏",
  de: "danke(?: schön| sehr|schön)?|vielen dank",
  es: "(?:muchas )?gracias",
  fr: "merci(?: beaucoup)?",
  ru: "(?:большое )?спасибо(?: большое)?|благодарю",
  ar: "(?:شكرا|شكرًا|شكراً)(?: جزيلا| لك)?",
  zh: "谢谢[你您]?|多谢|感谢",
};

/** "OK" and "bye" end an exchange. Searched for, they would get "I don't know" and be listed as gaps in the files. */
const CLOSING: Record<Spoken, string> = {
  en: "(?:ok|okay|alright|all right)(?:,? (?:great|good|cool|got it|bye))?|great|perfect|cool|nice|got it|i see|understood|never ?mind|no,? thanks|no,? thank you|that['’]s all|(?:good ?)?bye|see you|👌|👋",
  de: "alles klar|verstanden|in ordnung|tschüss|auf wiedersehen",
  es: "vale|de acuerdo|entendido|perfecto|adiós|hasta luego",
  fr: "d['’]accord|compris|parfait|au revoir|à bientôt",
  ru: "ок|хорошо|понятно|ясно|пока|до свидания",
  ar: "حسنا|حسنًا|حسناً|تمام|مع السلامة",
  zh: "好的?|明白了?|知道了|再见",
};

/** A greeting is answered in its own language. English ones are used everywhere, so they say nothing about the user's. */
function smallTalk(forms: Record<Spoken, string>, run: (context: TurnContext) => Promise<unknown>): ChatCommand {
  const groups = Object.entries(forms).map(([language, form]) => `(?<${language}>${form})`);
  return {
    pattern: oneOf(`(?:${groups.join("|")})(?:,? docent)?`),
    async run({ args, context }) {
      const language = Object.keys(forms).find((code) => code !== "en" && args[code]);
      await run(language ? { ...context, words: new Words(language) } : context);
    },
  };
}

export const hello = smallTalk(HELLO, (context) =>
  say(context, "answer", promptReply(context, [...context.words.line("hello"), " "])),
);

export const thanks = smallTalk(THANKS, (context) => say(context, "answer", note(context.words.line("thanked"))));

export const closing = smallTalk(CLOSING, (context) => say(context, "answer", note(context.words.line("stillHere"))));

/** An emoji or a smiley has nothing to search for. A question mark, or a quoted message, makes it a question. */
export const wordless: ChatCommand = {
  pattern: /^(?:[^\p{L}\p{N}?？¿؟]|\d\uFE0F?\u20E3|\p{Extended_Pictographic})+$/u,
  accepts: ({ context }) => Promise.resolve(!context.turn.quotes?.length),
  run: closing.run,
};
