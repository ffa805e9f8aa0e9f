import { orElse } from "../../core/errors.js";
import { detectLanguage, fold, isFunctionWord, UNSPACED } from "../../core/language.js";
import { shorten } from "../../core/markdown.js";
import { recentIn } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";

const MAX_CONTEXT_CHARS = 600;
/** With more words of substance than this, a question may well stand alone. */
const MOST_LEANING_WORDS = 3;

/** Words that ask the bot to look at a message and add nothing to it. */
const POINTING = new Set(
  `answer help know explain check look see true right correct idea ideas thoughts think question one above please pls
  bitte antwort beantworten frage stimmt du kannst favor responder responde esto eso puedes pregunta repondre reponds peux tu
  ca ceci cela plait ответь ответить пожалуйста можешь этот вопрос أجب فضلك 请回答 这个呢`.split(/\s+/),
);

/** The words of a text that say what it is about. Two characters of an unspaced script count as one. */
function substanceOf(text: string): number {
  const language = detectLanguage(text);
  return (fold(text).match(/[\p{L}\p{N}]+/gu) ?? [])
    .filter((word) => !isFunctionWord(word, language) && !isFunctionWord(word) && !POINTING.has(word))
    .reduce((sum, word) => sum + (UNSPACED.test(word) ? word.length / 2 : 1), 0);
}

/** The forms in which to put a turn's question, best first: with the message that it quotes or replies to, and alone. */
export async function questionsOf(context: TurnContext): Promise<string[]> {
  const { question } = context.turn;
  const substance = substanceOf(question);
  const quoted = shorten((await quotedIn(context)) || (await rootOf(context, substance)), MAX_CONTEXT_CHARS);
  if (!quoted) return question ? [question] : [];
  if (substance === 0 && !/^\W*(why|how|when|where|who)\b/i.test(question)) return [quoted];
  const both = `${question} (${quoted})`;
  return substance > MOST_LEANING_WORDS ? [both, question] : [both];
}

/** An answer of the bot's stands for its question: searching for its own words would only find them again. */
async function quotedIn(context: TurnContext): Promise<string> {
  const texts = [];
  for (const { id, preview } of context.turn.quotes ?? []) {
    const whole =
      id && ((await context.docent.feedback.questionOf(context.turn, id))?.question ?? (await textOfPost(context, id)));
    texts.push(whole ? whole : preview);
  }
  return texts.join(" ").trim();
}

/** The first call into a thread has no history of the bot's own to draw on, but often means the post above it. */
async function rootOf(context: TurnContext, substance: number): Promise<string> {
  const { post, reference, files } = context.turn;
  if (!post?.root || post.root === reference.activityId || files.length > 0) return "";
  const leans =
    substance <= MOST_LEANING_WORDS && /\b(it|its|this|that|they|them|these|those)\b/i.test(context.turn.question);
  if (!context.channel.posts || !(substance === 0 || leans) || (await recentIn(context))) return "";
  return textOfPost(context, post.root);
}

async function textOfPost({ channel: { posts }, turn, signal }: TurnContext, id: string): Promise<string> {
  return posts && turn.looked ? orElse("", async () => (await posts.read(turn, id, signal)).text) : "";
}
