import { isFunctionWord } from "../../../core/language.js";
import { cellTermsOf } from "../../query/terms.js";

/** The English that the planner knows: each kind of phrase, each of its senses, and the phrases. */
const PHRASES = {
  filler: {
    article: "a, an, the, any, all, our, its, their, his, her, this, these, those",
    be: "is, are, was, were, be, been, being, am",
    do: "do, does, did",
    have: "has, have, had, having, with, got",
    "": `of, in, on, at, for, from, to, within, during, as, there, that, whose, it, we, us, you, me, every, please, tell me,
      can you, could you, would you, i want, i need, i want to know, i would like, i would like to know, i want to see,
      overall, altogether, in all, so far, ever, exist, listed, recorded, here, across, among, exactly, actually, value of,
      calculate, compute, work out, came, come, get, go, went, gone, located, based, situated, gave, given, made, place, placed,
      receive, received, issue, issued, write, written, wrote, give, send, sent, logged, submit, submitted, raise, raised,
      reported, filed, everything, anything, anyone, anybody, someone, currently, still, yet, use, used, take, took, taken,
      handle, handled, book, booked, carry, hold, held, scored, now, right now, dated, created, left by, called, named, belong, appear,
      chart, plot, graph, bar chart, draw, breakdown, break down, broken down, split, details, single, also, thanks, hi,
      hey, ok, of any year, name of, der, die, das, gibt es, es, ist, sind, von, y a t il, il y a, le, la, les, de, des,
      est, hay, el, los, las, zijn er, het`,
  },
  rule: {
    "": `why, what a, what an, what is a, what is an, how do, how does, how to, how is, how are, explain, describe, define,
      must, should, shall, may, can, cannot, allowed, permitted, entitled, eligible, require, required, policy, procedure,
      rule, said, think, thought, feel, opinion, complain, complaint`,
  },
  pronoun: { self: "i, my, mine", other: "he, she, him, they, them" },
  ask: {
    what: "what, what kind of",
    which: "which, welche, quel, quels, quelle, quelles, cual, cuales",
    who: "who, whom",
    when: "when",
    where: "where",
    list: "list, show, show me, give me, get me, find, find me, display, enumerate, print, export",
    much: "how much, how much money, how much of",
    age: "how old",
    duration: "how long, how much time",
  },
  count: {
    "": "how many, number of, count of, no of, wie viele, combien de, combien d, cuantos, cuantas, hoeveel",
    rows: "count, how often, how many times, number of times, headcount, head count",
  },
  share: { "": "percentage, percent, share, proportion, fraction, portion" },
  difference: { "": "difference, difference between" },
  aggregate: {
    sum: "total, sum, sum up, add up, combined, grand total, in total, summe, somme, suma",
    average: "average, mean, avg, on average, durchschnitt, moyenne, promedio",
    median: "median",
  },
  highest: {
    "": "highest, greatest, higher, greater",
    size: "largest, biggest, larger, bigger",
    best: "top, best",
    limit: "maximum, max",
    most: "most, more, most of",
    price: "most expensive, more expensive, priciest, costliest, dearest",
    date: "latest, newest, most recent, most recently, last, last time",
    age: "youngest, younger",
    duration: "longest, longer, slowest",
    common: "most common, commonest, most frequent, most frequently, most often, most popular, busiest",
    quantity: "best selling, top selling, bestselling, best seller, bestseller, best sold",
    pay: "highest paid, best paid, top paid, top earner, highest earner, highest earning",
  },
  lowest: {
    "": "lowest, lower",
    size: "smallest, smaller",
    best: "bottom, worst",
    limit: "minimum, min",
    most: "least, fewest, less, fewer",
    price: "cheapest, cheaper, least expensive",
    date: "earliest, first, first time",
    age: "oldest, older",
    duration: "shortest, shorter, fastest, quickest",
    common: "least common, rarest, least frequent, least often, least popular",
    quantity: "worst selling, least selling",
    pay: "lowest paid, worst paid, lowest earner",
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
    ">=": "or more, or higher, or above, or greater, or over, or better, or later, or older, and above, and up, and over, onwards, to now, to date, until now",
    "<=": "or less, or fewer, or lower, or below, or under, or worse, or earlier, or younger, and below, and under",
  },
  stock: { is: "out of stock, sold out", ">": "in stock" },
  sign: { "<": "negative", ">": "positive" },
  not: {
    "": "not, never, non, to be, need to be, waiting to be, except, except for, excluding, not counting, not including, other than, apart from, besides, outside, outside of, but not, neither",
    without: "without, no, missing, lack, lacking, empty, blank",
  },
  owed: { "": "owe, owed, owing, outstanding, to pay, to be paid" },
  join: {
    and: "and, but, as well as, both",
    or: "or, nor, either",
    versus: "vs, versus, than, compare, compared to, compared with",
  },
  by: {
    by: "by, nach, par, por",
    each: "per, each, for every, grouped by, group by, pro, distribution of, breakdown of",
  },
  sort: {
    "": "sort, sorted, sort by, sorted by, in order of",
    rank: "rank, ranked, ranking",
    up: "ascending, ascending order, increasing, lowest first, smallest first, oldest first, earliest first, alphabetically, alphabetical order, lowest to highest, low to high",
    down: "descending, descending order, decreasing, highest first, largest first, newest first, latest first, highest to lowest, high to low",
  },
  statistic: {
    "": `percentile, standard deviation, variance, correlation, ratio, growth, trend, running total, cumulative, forecast,
      second, third, only, same, consecutive, next, previous, increase, decrease, change`,
  },
  distinct: { "": "distinct, different, unique" },
  mention: {
    "": "mention, mentioned, mentioning, contain, contained, containing, with the word, contain the word, containing the word, mention the word",
    say: "say, talk about, are about",
    include: "include, included, including",
  },
  period: { year: "year, annual", quarter: "quarter", month: "month", day: "day" },
  every: { year: "yearly, annually", quarter: "quarterly", month: "monthly, over time", day: "daily" },
  verb: {
    buy: "buy, bought, buying, purchase, purchased, order, ordered",
    sell: "sell, sold, selling, supply, supplied",
    spend: "spend, spent, spending, pay, paid, paying, claim, claimed, go out, went out, money go",
    bill: "bill, billed, charge, charged, invoiced",
    earn: "earn, earned, earning, make, making, generate, generated, bring in, brought in, come in, came in, get paid, gets paid",
    cost: "cost, costing, priced",
    work: "work, worked, working, employ, employed, live, living",
  },
  rows: {
    "": "row, record, entry, line, data row",
    table:
      "table, sheet, spreadsheet, file, workbook, data, dataset, data set, csv, excel, excel file, tab, the list, this list",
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

const YIELDING = "period verb rows sort every mention sign stock rule share difference statistic owed".split(" ");

/** A column or a category may have such a phrase as its whole name, and is then meant. */
export const yields = ({ kind }: GrammarPhrase): boolean => YIELDING.includes(kind);

const SIGNS: Record<string, string> = {
  ...{ ">=": " at least ", "≥": " at least ", "<=": " at most ", "≤": " at most ", ">": " over ", "<": " under " },
  ...{ "!=": " not ", "<>": " not ", "≠": " not ", "+": " or more", "%": "percent" },
  ...{ "can't": "cannot", "n't": " not", nt: " not", "'ve": "", "'re": "", "'d": " would" },
};

/** A question with its signs and contractions spelt out, since only words are looked up. */
export const spelt = (question: string): string =>
  question
    .replace(
      /[<>!]=|<>|[<>≥≤≠]|(?<=\d)\+(?= |$)|(?<=^|\p{L} )%|(?:(?:\bca)?n['’]t|(?<=\b(?:ha(?:ve|s|d)|is|are|was|were|do|does|did))nt|(?<=\p{L})['’](?:ve|re|d))\b/giu,
      (sign) => SIGNS[sign.toLowerCase().replace("’", "'")] ?? sign,
    )
    .replace(/(?<=^(?:list|show)\b.*)\border(?:ed)? by(?= \p{Ll})/iu, "sorted by")
    .replace(/(?<=\d) years? (old|of age)\b/gi, " age")
    .replace(/(?<=\bfrom .+) on(?=\W*$)/i, " onwards")
    .replace(/ +/g, " ");
