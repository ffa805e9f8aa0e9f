import type { Document } from "../core/document.js";
import { textOf } from "../core/passage.js";
import type { Match, PassageIndex } from "../core/ports/passage-index.js";
import { filterOf } from "./candidates.js";
import { stemOf, wordsOf } from "./words.js";

/** A table that every set of accounts has. A question about a ratio shares no word with the rows that it comes from. */
interface Statement {
  titles: string[];
  /** How else a question names it. */
  named: RegExp;
  /** Measures, each with the rows that it is worked out from. */
  measures: [RegExp, string][];
}

const STATEMENTS: Statement[] = [
  {
    titles: ["balance sheet", "statement of financial position"],
    named: /balance sheet|financial position/i,
    measures: [
      [/(quick|current|cash|acid.test) ratio|working capital/i, "total current assets, total current liabilities"],
      [/current (assets|liabilities)/i, "total current assets, total current liabilities"],
      [/\b(ppne|pp&e)\b|fixed asset|capital.intens|property,? plant/i, "plant and equipment, total assets"],
      [/\bRO[AE]\b|return on (assets|equity)|asset turnover|total assets/i, "total assets, total equity"],
      [/inventor(y|ies)\b|\bDIO\b|cash conversion/i, "inventories, total current assets"],
      [/receivables?\b|\b(DSO|net AR)\b/i, "receivable, total current assets"],
      [/payables?\b|\bDPO\b/i, "accounts payable, total current liabilities"],
      [/debt.to.equity|leverage ratio|total (debt|liabilities)/i, "long-term debt, total liabilities"],
    ],
  },
  {
    titles: ["statement of income", "statement of operations", "statement of earnings", "income statement"],
    named: /income statement|statements? of (income|operations|earnings)|profit (and|or|&) loss|\bP&L\b/i,
    measures: [
      [/gross (profit|margin)|\bCOGS\b|cost of (goods|sales)/i, "gross profit, cost of sales, revenue"],
      [
        /operating (margin|income|profit)|(?<!adj\w* (\S+ ){0,2})\bEBIT(DA)?\b/i,
        "operating income, operating expenses",
      ],
      [/net (profit |income )?margin|net (income|profit|earnings)|\bRO[AE]\b/i, "net income, net earnings"],
      [/tax rate/i, "before income taxes, income tax expense"],
      [/interest coverage/i, "interest expense, operating income"],
      [
        /(revenue|sales|top.?line) (growth|CAGR)|(^|['’]s |total |net |operating )(revenue|sales)|turnover ratio/i,
        "total revenues, net sales",
      ],
    ],
  },
  {
    titles: ["statement of cash flows", "cash flow statement"],
    named: /cash.?flow statement|statements? of cash.?flows?/i,
    measures: [
      [
        /capex|capital (expenditure|spending|intens)|free cash.?flow|\bFCF\b/i,
        "capital expenditures, purchases of property, investing activities",
      ],
      [/operating cash.?flow|cash (flow )?from operations|(investing|financing) activit/i, "operating activities"],
      [/\bD&A\b|depreciation|(?<!adj\w* (\S+ ){0,2})\bEBITDA\b/i, "depreciation and amortization"],
      [/dividends? (paid|payout)|(payout|retention) ratio/i, "dividends paid, financing activities"],
    ],
  },
];

/** A question about why a figure changed is answered by prose, not by the statement. */
const ASKS_CAUSE = /^(why|what (drove|caused|explains))\b/i;
const DEPTH = 30;

/** For each financial statement that a question names or implies, its passage with the rows that are needed. */
export async function statementMatches(
  index: PassageIndex,
  question: string,
  terms: readonly string[],
  documents: readonly Document[],
): Promise<Match[]> {
  if (ASKS_CAUSE.test(question)) return [];
  const found = await Promise.all(
    STATEMENTS.map(async ({ titles, named, measures }) => {
      const rows = measures.flatMap(([measure, names]) => (measure.test(question) ? names.split(", ") : []));
      if (rows.length === 0 && !named.test(question)) return [];
      const wanted = [...titles, ...(rows.length > 0 ? rows : terms)];
      const matches = await index.keywords({ terms: wanted }, filterOf(documents), DEPTH);
      const tables = matches.filter(
        ({ passage }) => !passage.contents && passage.blocks.some(({ kind }) => kind === "row"),
      );
      const isTitle = (line: string) => titles.some((title) => endsIn(line, title));
      const titled = tables.find(({ passage }) =>
        [...passage.headings, ...textOf(passage).split("\n", 3)].some(isTitle),
      );
      return titled ?? [];
    }),
  );
  return found.flat();
}

/** "Consolidated Balance Sheets (Unaudited)" is the statement, and "Off-Balance Sheet Arrangements" is not. */
function endsIn(line: string, title: string): boolean {
  const stemsOf = (text: string) => wordsOf(text).map(stemOf).join(" ");
  const name = line.replace(/\(.*|\b(for the|years? ended|as of|at) .*/i, "");
  return name.length < 100 && stemsOf(name).endsWith(stemsOf(title));
}
