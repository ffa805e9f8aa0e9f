import type { Document } from "../core/document.js";
import { Words } from "../core/i18n/words.js";
import { detectLanguage, fold, isFunctionWord, UNSPACED } from "../core/language.js";
import { textOf } from "../core/passage.js";
import type { PassageIndex } from "../core/ports/passage-index.js";
import { hasLetter, hasLowerCase } from "../search/characters.js";
import { hasWord, topicWordsOf, wordsOf } from "../search/words.js";
import { Draft } from "./draft.js";
import { excerptsOf, type Excerpt, type Source } from "./excerpt.js";
import { AnswerContext, type AnswerPorts } from "./context.js";
import { findQuotes } from "./extractive/find-quotes.js";
import { endsIn, QUESTION_MARKS, withoutEnd } from "./plain-text.js";

const WANTED = 3;
/** Each try is a whole search. */
const MOST_TRIES = 6;
/** A long file is sampled evenly, which bounds the work. */
const MOST_PASSAGES = 400;
const MAX_QUESTION_CHARS = 90;
const NAMES_NO_TOPIC =
  /^(contents|table of contents|index|abstract|introduction|overview|summary|notes?|references|see also|appendix|foreword|preface|conclusions?|general|background|other|miscellaneous|examples?|step|part|chapter|page|inhalt|inhaltsverzeichnis|einleitung|zusammenfassung|índice|introducción|resumen|sommaire|résumé)(?!\p{L})/iu;
/** Words alone. Digits, a colon or a symbol make an address, a date, a code or a form's field. */
const NAMES_A_THING = /^\p{L}[\p{L}\p{M}'’,&/ -]+$/u;
const MOST_TOPIC_WORDS = 7;
const STARTS_QUESTION = /^(?:who|what|where|when|why|how) (?:can|is|are|do|does|should|will|may|must) /i;
/** A subject that starts so points at the text around it, and means nothing in a question. */
const POINTS = new Set(
  "above below following next another one every no now today attached enclosed last first second".split(" "),
);
/** A shorter sentence is a label or a courtesy. Steps are terse, and a script without spaces needs a third as much. */
const LEAST_SENTENCE_CHARS = { paragraph: 30, item: 12 };
/** A file is worth a summary with so many sentences, if they are this share of its text. */
const SUMMARY_NEEDS = { sentences: 4, share: 0.6 };

/** How one asks about a topic. A search leaves out all of these words, and the topic needs no inflection. */
const ASKS_ABOUT: Partial<Record<string, (topic: string) => string>> = {
  en: (topic) => `Tell me about “${topic}”`,
  de: (topic) => `Was gibt es zu „${topic}“?`,
  es: (topic) => `¿Qué hay sobre «${topic}»?`,
  fr: (topic) => `Qu'en est-il de « ${topic} » ?`,
  ar: (topic) => `ماذا عن «${topic}»؟`,
  zh: (topic) => `什么是“${topic}”？`,
};

/** Questions made from a file's own questions, headings and definitions, kept only if their source then answers them. */
export async function suggest(ports: AnswerPorts, document: Document): Promise<string[]> {
  const excerpts = (await spreadOf(ports.index, document)).flatMap(excerptsOf);
  const candidates = [ownQuestion, fromHowTo, fromDefinition, fromHeading].flatMap((form) =>
    excerpts.flatMap((excerpt, at) => {
      const question = form(excerpt, nextAfter(excerpts, at));
      return question && question.length <= MAX_QUESTION_CHARS && topicWordsOf(question).length > 0
        ? { question, passage: excerpt.passage }
        : [];
    }),
  );
  const distinct = candidates.filter(
    (one, index) =>
      candidates.findIndex(({ question, passage }) => question === one.question || passage === one.passage) === index,
  );
  const answered: string[] = [];
  for (const { question, passage } of distinct.slice(0, MOST_TRIES)) {
    const context = new AnswerContext(ports, [document], new Draft(), new Words("en"));
    const { quotes, confidence } = await findQuotes(context, { question, documents: [document] });
    if (
      confidence >= 0 &&
      quotes[0]?.excerpts.some((excerpt) => excerpt.passage.section === passage.section && excerpt.text !== question)
    )
      answered.push(question);
    if (answered.length === WANTED) break;
  }
  return answered.length > 0 ? answered : aboutWhole(document, excerpts);
}

/** A file's passages in an order of which any beginning is spread over the whole: first, middle, quarters, eighths. */
async function spreadOf(index: PassageIndex, document: Document): Promise<Source[]> {
  const ordinals = new Set([0]);
  for (let parts = 2; ordinals.size < Math.min(document.passages, MOST_PASSAGES); parts *= 2) {
    for (let part = 1; part < parts; part += 2) ordinals.add(Math.floor((document.passages * part) / parts));
  }
  const passages = await Promise.all(
    [...ordinals].slice(0, MOST_PASSAGES).map((ordinal) => index.range(document.id, ordinal, ordinal)),
  );
  return passages
    .flat()
    .filter(({ contents }) => !contents)
    .map((passage) => ({ document, passage }));
}

/** A section's number goes. A year or an amount, as in "30 days' notice", is part of what is said. */
const withoutNumber = (text: string) =>
  withoutEnd(text.replace(/^(?:\d{1,2}(?:\.\d+)*(?:[.)]|(?! \p{Ll}))|Q\d*[:.])\s+/u, ""), ":.").trimEnd();
/** "Annual Leave" becomes "annual leave", and "VPN" stays. */
const inSentence = (text: string) => text.replace(/\b\p{Lu}\p{Ll}+/gu, (word) => word.toLowerCase());
/** "Your" becomes "my". "You" would take its verb along, so such a question is left out. */
const inFirstPerson = (text: string) => (hasWord(text, "you") ? undefined : text.replace(/\byour(self)?\b/gi, "my$1"));
const isQuestion = (text: string) => endsIn(text, QUESTION_MARKS);
const charsOf = (excerpts: readonly Excerpt[]) => excerpts.reduce((sum, { text }) => sum + text.length, 0);

/** Running text, as the lines of an address, a form or a table are not. */
function isProse({ text, block }: Excerpt): boolean {
  const letters = Array.from(text).filter(hasLetter).length;
  return (
    (block.kind === "paragraph" || block.kind === "item") &&
    /[.!。！]["”’»)]*$/.test(text) &&
    text.length >= LEAST_SENTENCE_CHARS[block.kind] / (UNSPACED.test(text) ? 3 : 1) &&
    letters > text.length / 2
  );
}

/** The two excerpts after one, as far as they are of its passage and under no new heading. */
function nextAfter(excerpts: readonly Excerpt[], at: number): Excerpt[] {
  const next = excerpts.slice(at + 1, at + 3);
  const end = next.findIndex(({ block, passage }) => block.kind === "heading" || passage !== excerpts[at]?.passage);
  return end < 0 ? next : next.slice(0, end);
}

function ownQuestion({ text, opens, block }: Excerpt, [reply]: readonly Excerpt[]): string | undefined {
  const plain = withoutNumber(text);
  const unmarked = block.kind === "heading" && STARTS_QUESTION.test(plain) && !isQuestion(plain);
  const question = unmarked ? inFirstPerson(`${plain}?`) : plain;
  if (!question || !opens || block.continues || block.kind === "row" || block.kind === "code") return undefined;
  // A question that the file does not go on to answer is put to the reader.
  if (!/^[¿\p{L}]/u.test(question) || !isQuestion(question) || !reply || isQuestion(reply.text)) return undefined;
  // Nouns with a question mark are a form's field, or a speck on a scan.
  const topics = topicWordsOf(question).length;
  return topics > 1 && (UNSPACED.test(question) || topics < wordsOf(question).length) ? question : undefined;
}

function fromHowTo({ text, block }: Excerpt): string | undefined {
  const task = block.kind === "heading" && /^how to (.+?)[?!]?$/i.exec(withoutNumber(text))?.[1];
  return task ? inFirstPerson(`How do I ${hasLowerCase(task) ? inSentence(task) : task.toLowerCase()}?`) : undefined;
}

function fromDefinition({ text, opens, block, passage }: Excerpt): string | undefined {
  const [, article = "", subject, verb] =
    /^(The |An? )?(\p{L}[\p{L}\d-]*(?: [\p{L}\d-]+){0,3}?) (is|are) (?:an?|the) /u.exec(text) ?? [];
  if (!subject || !opens || block.kind !== "paragraph" || block.continues || hasLowerCase(text.charAt(0)))
    return undefined;
  const words = fold(subject).split(" ");
  const isName = words.every((word, at) => (at > 0 && word === "of") || !(isFunctionWord(word) || POINTS.has(word)));
  // Its capital may be only that of the sentence.
  const common = textOf(passage).includes(` ${subject.toLowerCase()}`) ? subject.toLowerCase() : subject;
  return isName ? `What ${verb ?? "is"} ${article.toLowerCase()}${common}?` : undefined;
}

function fromHeading({ text, block, document }: Excerpt, next: readonly Excerpt[]): string | undefined {
  if (block.kind !== "heading" || !next.some(isProse) || next.some((one) => one.block.kind === "row")) return undefined;
  const topic = withoutNumber(text);
  if (!NAMES_A_THING.test(topic) || topic.split(" ").length > MOST_TOPIC_WORDS || NAMES_NO_TOPIC.test(topic))
    return undefined;
  if (document.title?.startsWith(topic)) return undefined;
  const language = detectLanguage(next.map((one) => one.text).join(" ")) ?? detectLanguage(document.opening ?? "");
  return language && ASKS_ABOUT[language]?.(topic);
}

/** For running text that has no sections to ask about. */
function aboutWhole(document: Document, excerpts: readonly Excerpt[]): string[] {
  const question = `What is ${document.file} about?`;
  const prose = excerpts.filter(isProse);
  const worthIt = prose.length >= SUMMARY_NEEDS.sentences && charsOf(prose) >= SUMMARY_NEEDS.share * charsOf(excerpts);
  const fits = question.length <= MAX_QUESTION_CHARS;
  return worthIt && fits && detectLanguage(document.opening ?? "") === "en" ? [question] : [];
}
