/** Ways to say one thing at work. A question that has one of them is also searched in the others. */
const SAME = [
  "annual leave, vacation, paid time off, PTO, holiday entitlement",
  "remote work, work from home, working from home, WFH, telework",
  "salary, wage, base pay",
  "booking, reservation",
  "unsubscribe, opt out",
  "exclusion, not covered, not cover",
  "resign, quit, resignation",
  "two-factor authentication, multi-factor authentication, 2FA, MFA",
  "single sign-on, SSO",
  "human resources, HR",
  "chief executive officer, CEO",
  "chief financial officer, CFO",
  "chief operating officer, COO",
  "chief technology officer, CTO",
  "non-disclosure agreement, NDA",
  "service level agreement, SLA",
  "prior authorization, pre-authorization, preauthorization",
  "legal proceedings, litigation, lawsuit, legal battle, legal dispute",
  "foreign exchange, foreign currency, FX",
  "mergers and acquisitions, M&A",
  "research and development, R&D",
  "property plant and equipment, property and equipment, PP&E, PPNE",
  "depreciation and amortization, D&A",
  "selling general and administrative, SG&A",
  "cost of sales, cost of goods sold, cost of revenue, COGS",
  "earnings per share, EPS",
  "revenue, net sales, top line, topline",
  "capital expenditure, purchases of property, additions to property, capex, capital spending",
  "net income, net earnings, net profit, bottom line",
  "share repurchase, stock repurchase, buyback",
  "year over year, year on year, YoY",
].map(formsOf);

/** A question may have "2nd" where the text has "second". */
const ORDINALS = "zeroth first second third fourth fifth sixth seventh eighth ninth".split(" ");

function formsOf(line: string) {
  return line.split(", ").map((phrase) => ({ phrase, pattern: patternOf(phrase) }));
}

/** An abbreviation counts in any case, a phrase with spaces, commas or hyphens between its words and in the plural. */
function patternOf(phrase: string): RegExp {
  return new RegExp(`(?<![\\p{L}&])${phrase.replace(/[ -]/g, "[\\s,-]+")}s?(?![\\p{L}&])`, "iu");
}

/** A phrase of a question, and the others that a page may have for it. */
export interface Gloss {
  asked: string;
  others: string[];
  /** Whether a text has it in any of those forms. */
  isIn(text: string): boolean;
}

export function glossesOf(question: string): Gloss[] {
  const ordinals = Array.from(question.matchAll(/\b(\d)(?:st|nd|rd|th)\b/g), ([asked, digit]) =>
    formsOf(`${ORDINALS[Number(digit)] ?? asked}, ${asked}`),
  );
  return [...SAME, ...ordinals].flatMap((forms) => {
    const asked = forms.flatMap(({ pattern }) => pattern.exec(question) ?? [])[0];
    const others = forms.filter(({ pattern }) => !pattern.test(question)).map(({ phrase }) => phrase);
    return asked ? { asked, others, isIn: (text: string) => forms.some(({ pattern }) => pattern.test(text)) } : [];
  });
}

/** The question with the plainest other form after each phrase, for a model that does not know the jargon. */
export function withGlosses(question: string, glosses: readonly Gloss[]): string {
  const endOf = ({ asked }: Gloss) => (question.includes(asked) ? question.indexOf(asked) + asked.length : -1);
  let [text, taken] = ["", 0];
  for (const gloss of glosses.toSorted((a, b) => endOf(a) - endOf(b))) {
    const [end, [plain]] = [endOf(gloss), gloss.others];
    // "Purchases of property" must not be glossed in the middle of "property, plant and equipment".
    const isInside = glosses.some((other) => question.indexOf(other.asked) < end && end < endOf(other));
    if (plain && end > 0 && !isInside) [text, taken] = [`${text}${question.slice(taken, end)} (${plain})`, end];
  }
  return text + question.slice(taken);
}
