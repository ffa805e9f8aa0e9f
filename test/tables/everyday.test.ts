import { beforeAll, expect, test } from "vitest";
import { readableName } from "../../src/tables/render/wording.js";
import { addFile, openDocent } from "../support/docent.js";

// Sheets as people keep them, each in a library of its own. The figures are small enough to check by eye.
const SHEETS = {
  spend: [
    "expenses.csv",
    "Date,Vendor,Description,Category,Paid by,Payment method,Amount,Receipt?",
    "2025-01-01,Landlord Ltd,Office rent,Rent,Ana Ruiz,Bank transfer,$500.00,Yes",
    "2025-01-09,Skyways,Flight to Oslo,Travel,Bo Chen,Company card,$300.00,No",
    "2025-02-03,Skyways,Flight to Rome,Travel,Bo Chen,Company card,$350.00,Yes",
    "2025-04-04,Papermill,Toner,Supplies,Ana Ruiz,Company card,$50.00,No",
  ],
  race: ["race.csv", "Stage,Route,Goals", "1,Harbour,2", "2,Hills,5", "3,Lakes,1"],
  visits: ["visitors.csv", "Year,Day visitors,Visitors", "2021,9,12", "2022,14,17", "2023,15,16"],
  bank: [
    "statement.csv",
    "Date,Description,Money Out,Money In,Balance",
    "2025-03-01,Wages,,900.00,900.00",
    "2025-03-02,Grocer,40.00,,860.00",
    "2025-03-09,Grocer,60.00,,800.00",
  ],
  ledger: ["ledger.csv", "Date,Type,Amount", "2025-03-01,Income,900", "2025-03-02,Expense,40", "2025-03-04,Expense,5"],
  plan: ["plan.csv", "Team,Item,Budget,Actual", "IT,Laptops,100,120", "IT,Hosting,90,10", "HR,Courses,50,40"],
  help: [
    "tickets.csv",
    "Ticket,Requester,Assignee,Status",
    "T1,Amy,Kofi,Open",
    "T2,Amy,Lena,Closed",
    "T3,Bob,Lena,Open",
  ],
  drops: [
    "deliveries.csv",
    "Date,Customer,Route,Weight (kg),Wait (mins),PO number",
    "2025-03-01,Acme,East,60,30,P1",
    "2025-03-02,Acme,East,50,20,",
    "2025-04-02,Bolt,West,90,5,P2",
  ],
  crew: [
    "staff.csv",
    "Emp No,Name,Site,Start date,Hrs/week,Badge",
    "E1,Ana Ruiz,Leeds,2019-03-01,20,B7",
    "E2,Bo Chen,Leeds,2023-05-01,40,",
    "E3,Cy Dunn,York,2021-05-01,30,B9",
  ],
  faults: ["issue_log.csv", "Ref,Date,Hours", "A1,2025-03-01,2", "A2,2025-03-05,4", "A3,2025-04-01,9"],
  raw: ["export.csv", "vendor_name,InvoiceTotal", "Acme,10", "Acme,20", "Bolt,5"],
  leave: ["leave.csv", "Benefit,Allowance", "Vacation days,25 a year", "Sick days,10 a year"],
};

let docent;
const ask = (library, question) => docent.ask({ library, question });

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  for (const [library, [file, ...lines]] of Object.entries(SHEETS))
    await addFile(docent, file, lines.join("\n"), library);
});

test.each([
  ["spend", "How much did we spend on travel?", "You spent $650.00 on Travel, in 2 rows."],
  ["spend", "How much has Bo spent in January?", "Bo Chen spent $300.00 in January 2025, in 1 row."],
  ["spend", "spending per month", "$800.00 for January 2025, $350.00 for February 2025 and $50.00 for April 2025."],
  ["spend", "What percentage is rent?", "41.7% of the total amount ($500.00 of $1,200.00) and 25% of the rows"],
  ["spend", "What share of Ana's spending is supplies?", "9.1% of the total amount for Ana Ruiz"],
  ["spend", "Who spent the most?", "Bo Chen has the highest total amount, $650.00."],
  ["spend", "Who did we pay the most?", "Skyways has the highest"],
  ["spend", "Which expenses lack a receipt?", "There are 2 rows where Receipt? is not “Yes”, namely"],
  ["spend", "What did Ana spend on?", "$500.00 for Rent and $50.00 for Supplies"],
  ["spend", "Did we spend more in February or April?", "February 2025 has the highest total amount"],
  ["spend", "Compare Q1 and Q2 spending", "$1,150.00 for 2025-Q1 and $50.00 for 2025-Q2"],
  ["spend", "How much more did we spend on travel than rent?", "The difference is $150.00."],
  ["spend", "average monthly spend", "averages $400.00 per month, over the 3"],
  ["race", "How many stages?", "There are 3 stages."],
  ["race", "How many goals?", "is 8,"],
  ["race", "Which route comes after Hills?", "is Lakes."],
  ["race", "What is the last route?", "is Lakes."],
  ["visits", "Which year had the most visitors?", "2022"],
  ["visits", "What was the last year with fewer than 15 visitors?", "is 2021"],
  ["bank", "How much did I spend?", "You spent 100"],
  ["bank", "How much was I paid?", "“Money In” is 900"],
  ["ledger", "How much did we spend?", "You spent 45"],
  ["plan", "Which items are over budget?", "Laptops"],
  ["help", "Is T2 open?", "No. The status for T2 is Closed."],
  ["help", "How many tickets are still to be closed?", "There are 2 tickets"],
  ["drops", "biggest customer by weight", "Acme has the highest"],
  ["drops", "top 2 routes by total wait", "the highest are East (50)"],
  ["drops", "How many deliveries with no PO?", "is 1 "],
  ["drops", "total weight delivered in March", "is 110"],
  ["drops", "total wait minutes", "is 55"],
  ["crew", "staff numbers per site", "2 for Leeds and 1 for York"],
  ["crew", "average weekly hours", "is 30"],
  ["crew", "how many staff dont have a badge", "is 1 "],
  ["faults", "average hours per issue", "is 5"],
  ["raw", "Which vendor has the highest invoice total?", "Acme has the highest sum of invoice total, 30"],
])("%s: %s", async (library, question, lead) => {
  const { kind, text } = await ask(library, question);
  expect([kind, text.split("\n")[0]]).toEqual(["table", expect.stringContaining(lead)]);
});

test.each([
  ["help", "Who has the most tickets?", ["Lena", "Amy"]],
  ["drops", "biggest route by weight", ["East", "West"]],
  ["bank", "What is the total?", ["100", "900", "2,560"]],
])("%s: “%s” offers its readings, and each is answered", async (library, question, leads) => {
  const { kind, answered, choices } = await ask(library, question);
  expect([kind, answered, choices.length]).toEqual(["clarify", false, leads.length]);
  for (const [at, choice] of choices.entries()) expect((await ask(library, choice)).parts[0].text).toContain(leads[at]);
});

test.each([
  ["spend", "How much did we waste on travel?", "What is the total Amount where Category is “Travel”?"],
  ["spend", "How much did we pay Skywais?", "How much did we pay Skyways?"],
  ["spend", "Which vendor grew the fastest?", expect.any(String)],
  ["crew", "Who has been here the longest?", expect.any(String)],
  ["plan", "Which teams are over budget?", "What is the total Actual and total Budget by Team?"],
])("%s: “%s” is declined, with the columns and a question that works", async (library, question, first) => {
  const { kind, text, choices } = await ask(library, question);
  expect([kind, choices[0]]).toEqual(["unknown", first]);
  expect(text).toContain(`The columns are ${SHEETS[library][1].split(",")[0]}, `);
  expect(text).toContain(choices[0]);
  for (const choice of choices) expect((await ask(library, choice)).kind, choice).toBe("table");
});

test("a number that stands in a row is no count of rows", async () => {
  expect((await ask("leave", "How many vacation days?")).kind).not.toBe("table");
});

test("beside a handbook, each answers what is its own", async () => {
  await addFile(docent, "expenses.csv", SHEETS.spend.slice(1).join("\n"), "both");
  await addFile(docent, "handbook.md", "# Our values\n\nThe company's values are candour, care and craft.", "both");
  expect(await ask("both", "What are the company's values?")).toMatchObject({
    kind: "quoted",
    citations: [{ file: "handbook.md" }],
  });
  expect((await ask("both", "How much went on the company card?")).text).toContain("$700.00");
});

test("names are shown as a person would write them", () => {
  const names = ["InvoiceTotal", "hire_date", "InvoiceId", "UNIT_PRICE", "Paid by", "VAT", "iPhone"];
  expect(names.map(readableName)).toEqual([
    "Invoice total",
    "Hire date",
    "Invoice ID",
    "Unit price",
    "Paid by",
    "VAT",
    "iPhone",
  ]);
});
