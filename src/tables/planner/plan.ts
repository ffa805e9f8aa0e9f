import { DocentError } from "../../core/errors.js";
import type { Words } from "../../core/i18n/words.js";
import type { Query, ValueMatch } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { checkQuery } from "../query/check.js";
import { aimOf, type Aim } from "./aim.js";
import { checkRest, checkWords } from "./checks.js";
import { addCurrencyConditions } from "./conditions/currency.js";
import { addNumberConditions } from "./conditions/numbers.js";
import { addOutgoings } from "./conditions/outgoings.js";
import { addPresenceConditions } from "./conditions/presence.js";
import { addTimeConditions } from "./conditions/times.js";
import { addValueConditions } from "./conditions/values.js";
import { addWordConditions } from "./conditions/words.js";
import { QueryDraft } from "./draft.js";
import { strengthOf } from "./promise.js";
import { addComparedGroups, addGroups } from "./shape/groups.js";
import { addFirstNames, addImpliedMeasures, addLimit, addSelection } from "./shape/listing.js";
import { addMeasures } from "./shape/measures.js";
import { addRanking } from "./shape/ranking.js";
import { addSorting } from "./shape/sorting.js";
import { mentionsIn } from "./words/mentions.js";
import { tag } from "./words/tag.js";
import { Absent, Unclear, type Tokens } from "./words/token.js";

interface About {
  table: TableOutline;
  aim: Aim;
  /** How much of the question names this table. */
  strength: number;
  /** The table has the question's noun for its rows, or that only seems to fit them. */
  noun?: "own" | "guessed";
}

export interface Planned extends About {
  query: Query;
  /** The share of the rows is asked for. */
  share: boolean;
  /** It may as well ask for a rule. */
  doubtful: boolean;
}

/** Why there is no query: a reason, in English and for the asker, or a name that no row has. */
export type Unanswered = { unclear: string; tell: (words: Words) => string } | { absent: string };

export type Plan = Planned | (About & Unanswered);

/** Each step uses up the tokens that it understands. The conditions come first, and then the shape of the result. */
const STEPS = [
  addWordConditions,
  checkWords,
  addTimeConditions,
  addNumberConditions,
  addValueConditions,
  addPresenceConditions,
  addCurrencyConditions,
  addGroups,
  addMeasures,
  addRanking,
  addSorting,
  addLimit,
  addImpliedMeasures,
  addSelection,
  addComparedGroups,
  addFirstNames,
  checkRest,
  addOutgoings,
];

/** "The maximum amount for meals" may be the dearest meal, or what the policy allows. */
function mayAskForRule(tokens: Tokens): boolean {
  const isVague = tokens.all.every(
    ({ kind, lower }) => kind !== "table" && (kind !== "column" || /^(amount|cost|value|price|spend)$/.test(lower)),
  );
  return isVague && tokens.has("value") && (tokens.has("highest", "limit") || tokens.has("lowest", "limit"));
}

/**
 * Turns a question into a query of one table, or says why it cannot. Every word must be accounted for. `question` has
 * been `spelt`, and `matches` are its words that stand in cells.
 */
export function plan(question: string, table: TableOutline, matches: readonly ValueMatch[]): Plan {
  const mentions = mentionsIn(table);
  const { roles } = mentions;
  const tokens = tag(question, mentions, matches);
  const noun = tokens.has("table", "guessed") ? "guessed" : tokens.has("table") ? "own" : undefined;
  const about: About = { table, aim: aimOf(tokens, roles), strength: strengthOf(tokens, roles), noun };
  const draft = new QueryDraft(tokens, roles);
  try {
    for (const step of STEPS) step(draft);
    checkQuery(table.columns, draft.query);
    return { ...about, query: draft.query, share: tokens.has("count", "share"), doubtful: mayAskForRule(tokens) };
  } catch (error) {
    if (error instanceof Absent) return { ...about, absent: error.message };
    if (error instanceof Unclear) return { ...about, unclear: error.message, tell: error.tell };
    if (error instanceof DocentError) return { ...about, unclear: error.message, tell: (words) => words.cause(error) };
    throw error;
  }
}
