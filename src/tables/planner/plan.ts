import { DocentError } from "../../core/errors.js";

import type { ValueMatch } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { checkQuery } from "../query/check.js";
import type { Answered } from "../render/headline.js";
import { aimOf, confidenceOf, isAbout, strengthOf, type Aim } from "./aim.js";
import { checkRest, checkWords } from "./checks.js";
import { addCurrencyConditions } from "./conditions/currency.js";
import { addFlow } from "./conditions/flow.js";
import { addNumberConditions } from "./conditions/numbers.js";
import { addPresenceConditions } from "./conditions/presence.js";
import { addTimeConditions } from "./conditions/times.js";
import { addNeighbour, addValueConditions } from "./conditions/values.js";
import { addWordConditions } from "./conditions/words.js";
import { QueryDraft } from "./draft.js";
import { addDifference, addMean, addShare, addWhether } from "./shape/derived.js";
import { addGroups, addSeriesGroups } from "./shape/groups.js";
import { addFirstNames, addImpliedMeasures, addLimit, addSelection } from "./shape/listing.js";
import { addMeasures } from "./shape/measures.js";
import { addRanking, addSorting } from "./shape/ranking.js";
import { Absent, Unclear } from "./unclear.js";
import { mentionsIn } from "./words/mentions.js";
import { tag } from "./words/tag.js";
import { isPlural } from "./words/token.js";

interface About {
  table: TableOutline;
  aim: Aim;
  /** How much of the question names this table. */
  strength: number;
  /** The question is more about this table than about anything else. */
  isAbout: boolean;
  /** Its words that mean nothing here. */
  strange: string[];
}

export interface Planned extends About, Pick<Answered, "query" | "derived" | "isSpent" | "noun"> {
  /** From 0 to 1: how likely it is that the query is what was meant. */
  confidence: number;
}

/** Why there is no query: a reason, or a name that no row has. */
export type Unanswered = { unclear: Unclear } | { absent: string };

export type Plan = Planned | (About & Unanswered);

/** Each step uses up the tokens that it understands. The conditions come first, and then the shape of the result. */
const STEPS = [
  ...[addWordConditions, checkWords, addTimeConditions, addNumberConditions, addValueConditions, addNeighbour],
  ...[addPresenceConditions, addCurrencyConditions],
  ...[addGroups, addShare, addDifference, addMeasures, addRanking, addSorting, addLimit, addImpliedMeasures, addMean],
  ...[addSelection, addSeriesGroups, addFirstNames, checkRest, addFlow, addWhether],
];

/**
 * Turns a question into a query of one table, or says why it cannot. Every word must be accounted for. `question` has
 * been `spelt`, and `matches` are its words that stand in cells.
 */
export function plan(question: string, table: TableOutline, matches: readonly ValueMatch[]): Plan {
  const mentions = mentionsIn(table);
  const { roles } = mentions;
  const tokens = tag(question, mentions, matches);
  const [aim, strange] = [aimOf(tokens, roles), [...tokens.of("unknown")].map(({ text }) => text)];
  const about: About = { table, aim, strength: strengthOf(tokens, roles), isAbout: isAbout(tokens, roles), strange };
  const draft = new QueryDraft(tokens, roles);
  try {
    for (const step of STEPS) step(draft);
    const { query, derived } = draft;
    checkQuery(table.columns, query);
    const isSpent = tokens.says("spend", "spent", "spending") && query.measures[0]?.column === draft.money?.column.name;
    const counted = tokens.after(tokens.find("count"));
    const noun = counted?.kind !== "value" && counted && isPlural(counted) ? counted.lower : undefined;
    return { ...about, query, derived, isSpent, noun, confidence: confidenceOf(tokens, aim) };
  } catch (error) {
    if (error instanceof Absent) return { ...about, absent: error.message };
    if (error instanceof Unclear) return { ...about, unclear: error };
    if (!(error instanceof DocentError)) throw error;
    return { ...about, unclear: new Unclear("planRefused", (words) => ({ cause: words.cause(error) })) };
  }
}
