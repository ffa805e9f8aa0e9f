import type { Activity } from "botbuilder";
import type { Presented } from "../../conversation/reply.js";
import type { Words } from "../../core/i18n/words.js";
import { card, cardActivity } from "./elements.js";
import { questionsOf } from "./progress.js";

/** More would be a menu, and no longer a choice between readings. */
const MOST_CHOICES = 6;

/** The questions to choose from, as buttons that ask them. */
export function choicesActivities({ choices = [] }: Presented, words: Words): Partial<Activity>[] {
  const shown = choices.slice(0, MOST_CHOICES);
  const buttons = questionsOf(shown.map((question) => ({ question })));
  return shown.length > 0 ? [cardActivity(card(words, buttons), [[shown.join(" ")]])] : [];
}
