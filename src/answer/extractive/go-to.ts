import type { Document } from "../../core/document.js";
import { termsOf } from "../../search/terms.js";
import type { AnswerContext } from "../context.js";
import { excerptsOf, type Excerpt } from "../excerpt.js";
import { ClauseNumbers, isInClause, pageOf } from "../locate.js";
import { passagesOf } from "../passages.js";

const NUMBERED =
  /(?<!\p{L})(?:(?<page>pages?|pg?\.|slides?|seite|folie|página|diapositiv[ae]|страниц\p{L}*|слайд\p{L}*|صفحة|الصفحة)|clause|section|article|paragraph|§|abschnitt|ziffer|cláusula|пункт\p{L}*|المادة) ?(?<first>\d{1,4}(?:\.\d+)*)(?:(?: ?[-–] ?| to )(?<last>\d{1,4}))?(?![\p{L}\d])|第 ?(?<han>\d{1,4}) ?页/iu;
/** Words with which one asks for a place, beside those with which one asks for anything. */
const SHOWING = new Set(
  "show read open go see get quote print display text content file document steht zeige dice muestra".split(" "),
);

/** A page, slide or clause that a question gives by its number. */
export interface Numbered {
  /** As it was typed. */
  name: string;
  pages?: { first: number; last: number };
  clause?: string;
  /** The question without it. */
  rest: string;
}

export function numberedIn(question: string): Numbered | undefined {
  const match = NUMBERED.exec(question);
  if (!match?.groups) return undefined;
  const { page, han, first = han ?? "", last = first } = match.groups;
  const place = page || han ? { pages: { first: Number(first), last: Number(last) } } : { clause: first };
  return { name: match[0], ...place, rest: question.replace(match[0], "") };
}

/** Whether some words ask for more than to be shown a place. */
export const asksMore = (rest: string) => termsOf(`${rest} show`).some((term) => !SHOWING.has(term));

/** The text of a file at that place. */
export async function excerptsAt({ ports }: AnswerContext, document: Document, place: Numbered): Promise<Excerpt[]> {
  const { pages, clause = "" } = place;
  const clauses = new ClauseNumbers();
  const found: Excerpt[] = [];
  for await (const source of passagesOf(ports.index, document)) {
    const page = pageOf(source.passage);
    if (pages && page > pages.last) break;
    if (pages) found.push(...(page >= pages.first ? excerptsOf(source) : []));
    else if (!source.passage.contents) {
      const blocks = source.passage.blocks.filter((block) => isInClause(clauses.next(block), clause));
      // A number that comes again is another list's.
      if (found.length > 0 && blocks.length === 0) break;
      if (blocks.length > 0) found.push(...excerptsOf(source).filter(({ block }) => blocks.includes(block)));
    }
  }
  return found.filter(({ block }, at) => !block.repeated || at === 0);
}
