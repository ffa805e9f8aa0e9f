import { isFunctionWord } from "../../../core/language.js";
import { cellTermsOf } from "../../query/terms.js";

/** The English that the planner knows: each kind of phrase, each of its senses, and the phrases. */
const PHRASES = {
  filler: {
    "": `a, an, the, of, in, on, at, for, from, to, with, within, during, as, is, are, was, were, be, been, being, do, does,
      did, has, have, had, having, there, that, whose, it, its, their, his, her, we, us, our, you, me, all, any, every,
      please, tell me, can you, could you, would you, i want, i need, i want to know, i would like, i would like to know, i want to see, overall,
      altogether, in all, so far, ever, exist, listed, recorded, here, across, among, this, these, those, exactly, value of,
      calculate, compute, work out, get me, came, come, come to, located, based, situated, got, gave, given, made, make, place, placed, receive, issue, write, give, send, sent, logged, submitted, raised, reported, filed, everything, anything, anyone, anybody, someone, currently, still, yet, submit, use, used, take, took, scored, now, right now, received,
      issued, dated, created, written, wrote, left by, called, named, belong, belongs, appear, chart, plot, graph, bar chart, draw,
      breakdown, break down, broken down, split, distribution, details, single, also, thanks, worth,
      der, die, das, gibt es, es, ist, sind, von, y a t il, il y a, le, la, les, de, des, est, hay, el, los, las, zijn er, het`,
  },
  pronoun: { self: "i, my, mine", one: "he, she, him", many: "they, them" },
  ask: {
    what: "what, which, what kind of, what kinds of, welche, quel, quels, quelle, quelles, cual, cuales",
    who: "who, whom",
    when: "when",
    where: "where",
    list: "list, show, show me, give me, find, find me, display, get, return, enumerate, print, export",
    much: "how much, how much money",
    age: "how old",
  },
  count: {
    "": "how many, number of, count, count of, no of, how often, how many times, wie viele, combien de, combien d, cuantos, cuantas, hoeveel",
    people: "headcount, head count",
    share: "percentage of, percent of, share of, proportion of, fraction of",
  },
  aggregate: {
    sum: "total, sum, sum up, add up, combined, grand total, in total, summe, somme, suma",
    average: "average, mean, avg, on average, durchschnitt, moyenne, promedio",
    median: "median",
  },
  highest: {
    "": "highest, largest, biggest, greatest, top, best",
    limit: "maximum, max",
    most: "most, more",
    price: "most expensive, priciest, costliest, dearest",
    date: "latest, newest, most recent, most recently, last",
    age: "youngest",
    common: "most common, commonest, most frequent, most frequently, most often, most popular, busiest",
    sold: "best selling, top selling, bestselling, best seller, bestseller, best sold",
    pay: "highest paid, best paid, top paid, top earner, highest earner, highest earning, paid the most",
  },
  lowest: {
    "": "lowest, smallest, bottom, worst",
    limit: "minimum, min",
    most: "least, fewest, less, fewer",
    price: "cheapest, least expensive",
    date: "earliest, first",
    age: "oldest",
    common: "least common, rarest, least frequent, least often, least popular",
    sold: "worst selling, least selling",
    pay: "lowest paid, worst paid, lowest earner, paid the least",
  },
  compare: {
    ">": "over, above, more than, greater than, higher than, larger than, bigger than, better than, longer than, exceeding, exceed, exceeded, in excess of, after, later than, older than, more expensive than",
    "<": "under, below, less than, fewer than, lower than, smaller than, worse than, shorter than, before, earlier than, prior to, younger than, cheaper than",
    ">=": "at least, no less than, no fewer than, not less than, since, greater than or equal to, a minimum of",
    "<=": "at most, no more than, not more than, up to, until, till, less than or equal to, a maximum of",
    is: "equal to, equal",
    between: "between",
  },
  bound: {
    ">=": "or more, or higher, or above, or greater, or over, or better, or later, or older, and above, and up, and over, onwards",
    "<=": "or less, or fewer, or lower, or below, or under, or worse, or earlier, or younger, and below, and under",
  },
  stock: { is: "out of stock, sold out", ">": "in stock" },
  sign: { "<": "negative", ">": "positive" },
  not: {
    "": "not, never, non, except, except for, excluding, other than, apart from, outside, outside of, but not, neither",
    without: "without, no, missing, lack, lacking, empty, blank",
  },
  join: {
    and: "and, but, as well as, both",
    or: "or, nor, either",
    versus: "vs, versus, compare, compared to, compared with",
  },
  by: { by: "by, nach, par, por", each: "per, each, for every, grouped by, group by, pro" },
  sort: {
    "": "sort, sorted, sort by, sorted by, in order of",
    rank: "rank, ranked, ranking",
    up: "ascending, ascending order, increasing, lowest first, smallest first, oldest first, earliest first, alphabetically, alphabetical order, lowest to highest, low to high",
    down: "descending, descending order, decreasing, highest first, largest first, newest first, latest first, highest to lowest, high to low",
  },
  statistic: {
    "": "percentile, standard deviation, variance, correlation, ratio, growth, trend, difference, running total, cumulative, forecast, second, third",
  },
  distinct: { "": "distinct, different, unique" },
  mention: {
    "": "mention, mentioned, mentioning, contain, contained, containing, include, included, including, with the word, contain the word, containing the word, mention the word",
  },
  period: { year: "year, annual", quarter: "quarter", month: "month", day: "day" },
  every: { year: "yearly, annually", quarter: "quarterly", month: "monthly, over time", day: "daily" },
  verb: {
    buy: "buy, bought, buying, purchase, purchased, order, ordered",
    sell: "sell, sold, selling, supply, supplied",
    spend:
      "spend, spent, spending, pay, paid, bill, billed, charge, charged, invoiced, generate, generated, bring in, brought in",
    earn: "earn, earned, earning",
    cost: "cost, costing, priced",
    work: "work, working, employed, live, living",
  },
  rows: {
    "": "row, record, entry, line, data row",
    table: "table, sheet, spreadsheet, file, workbook, data, dataset, data set, csv, excel, excel file, tab",
  },
} as const;

export type PhraseKind = keyof typeof PHRASES;

export interface GrammarPhrase {
  kind: PhraseKind;
  sense: string;
}

/** By their terms, joined with spaces. */
export const GRAMMAR = new Map(
  Object.entries(PHRASES).flatMap(([kind, senses]) =>
    Object.entries<string>(senses).flatMap(([sense, phrases]) =>
      phrases
        .split(",")
        .map((phrase): [string, GrammarPhrase] => [cellTermsOf(phrase).join(" "), { kind: kind as PhraseKind, sense }]),
    ),
  ),
);

export const isSmall = (term: string): boolean => GRAMMAR.get(term)?.kind === "filler" || isFunctionWord(term);

/** A column or a category may have such a phrase as its whole name, and is then meant. */
export const yields = ({ kind }: GrammarPhrase): boolean =>
  ["period", "verb", "rows", "sort", "every", "mention", "sign", "stock"].includes(kind);
