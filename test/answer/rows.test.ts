import { beforeAll, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.ts";

const REPORT = `# Kestrel Tools annual report

## Spending

Investments in property, plant and equipment enable growth in many markets. In 2023, 63% of that spending was at home.

Research expenses totaled $182 million in 2023 and $170 million in 2022.

## Cash

| (Millions) | 2023 | 2022 |
|---|---|---|
| Purchases of property, plant and equipment | (157) | (137) |
| Purchases of treasury stock | (487) | (206) |
| Proceeds from debt | 225 | 198 |

## What is owed

| (Millions) | 2023 | 2022 |
|---|---|---|
| Accounts payable | 226 | 194 |
| Accrued payroll | 74 | 87 |
| Accrued income taxes | 24 | 31 |

## Share awards, by where they are booked

| (Millions) | 2023 | 2022 |
|---|---|---|
| Cost of sales | 5 | 4 |
| Research expenses | 3 | 2 |
`;

let docent;
const ask = (question) => docent.ask({ library: "shared", question });

beforeAll(async () => {
  docent = await openDocent();
  await docent.prepareModels();
  await addFile(docent, "report.md", REPORT);
});

test.each([
  [
    "What were the purchases of property, plant and equipment in 2023?",
    /2023 \| 2022\s+Purchases of property.*\(157\)/,
  ],
  ["What were the purchases of treasury stock in 2023?", /2022\s+Purchases of treasury stock \| \(487\)/],
  ["How much was accrued payroll in 2023?", /2022\s+Accrued payroll \| 74/],
  ["What were research expenses in 2023?", /\$182 million/],
  ["What were the purchases of aircraft in 2023?", /I don't know/],
  ["What were the purchases of treasury stock in 2009?", /I don't know/],
])("%s", async (question, right) => expect((await ask(question)).text).toMatch(right));
