import type { Written } from "../../core/written.js";
import { hasDigit } from "../../search/characters.js";
import { COLONS, COMMAS, endsIn, FULL_STOPS, QUESTION_MARKS } from "../plain-text.js";
import { arithmeticOf, type Arithmetic } from "./equations.js";
import { factsOf, type Facts, type WrittenFigure } from "./figures.js";
import { withoutAddresses } from "./links.js";
import { withScaleWords } from "./match-facts.js";
import { labelledCells } from "./source-lines.js";
import { splitYesOrNo } from "./yes-or-no.js";

/** A sentence of a reply, read in its place. */
export interface Claim {
  written: Written;
  /** What it says, without a leading yes or no. A row has its header's words. */
  text: string;
  /** The heading and lead-in that it stands under. */
  context: string[];
  /** The sentence before it in its paragraph, which a pronoun may refer to. */
  previous?: string;
  /** A row's cells, each with its labels. */
  cells?: string[];
  saysYes?: boolean;
  /** By its form it introduces or asks something: a heading, a lead-in, a table's header, a greeting, a question, a formula. */
  isFrame: boolean;
  arithmetic: Arithmetic;
  /** Those outside its arithmetic. */
  facts: Facts;
}

/** The citation gives the page. The sentence's own mention of one is no figure of the file. */
const PAGE_REFERENCE = /\b(pages?|steps?|slides?|rows?) \d{1,4}\b(?![.,]\d)/gi;
const HEADING_NUMBER = /^\d{1,2}[.)] /;

/** Reads the sentences of one reply in order, and remembers what each stands under. */
export class ClaimReader {
  private heading?: string;
  private header?: string[];
  /** The open lead-ins, by the depth of the list that each introduces. */
  private leadIns: (string | undefined)[] = [];
  private depth = -1;
  private last?: Claim;

  read(written: Written): Claim {
    const { opens, row, heading } = written;
    if (opens || heading) this.depth = typeof opens === "object" ? opens.depth : -1;
    const followsLeadIn = this.last !== undefined && endsIn(this.last.text, COLONS);
    if (heading || (opens && !row && !followsLeadIn))
      this.leadIns.length = Math.min(this.leadIns.length, this.depth + 1);
    if (!row || row.header) this.header = row?.cells;

    const { saysYes, rest } = row || heading ? { saysYes: undefined, rest: written.text } : splitYesOrNo(written.text);
    const [label = "", ...cells] = row && !row.header ? labelledCells(row.cells, this.header) : [];
    const text = label ? `${[label, ...cells].join("; ")}.` : rest.replace(HEADING_NUMBER, "");
    const arithmetic = arithmeticOf(withScaleWords(withoutAddresses(text)).replace(PAGE_REFERENCE, " "));
    const claim: Claim = {
      written,
      text,
      context: heading ? [] : [this.heading, ...this.leadIns].flatMap((line) => line ?? []),
      previous: opens || row ? undefined : this.last?.text,
      cells: label ? cells.map((cell) => `${label}; ${cell}`) : undefined,
      saysYes,
      isFrame: isFrame(written, this.last?.text ?? "") || isFormula(text),
      arithmetic,
      facts: factsOf(arithmetic.prose),
    };
    if (heading) this.heading = text;
    else if (endsIn(text, COLONS)) this.leadIns[this.depth + 1] = text;
    return (this.last = claim);
  }
}

/** An equation of names, with no figure but a year or a constant: "Margin = Profit / Sales × 100". */
const isFormula = (text: string) =>
  / = .* [-−+×*/÷] /.test(text) && !hasDigit(text.replace(/(?:19|20)\d\d\b|\b(?:100|365|\d)\b(?![.,]\d)/g, ""));

function isFrame({ text, heading, row, emphasis, opens, markers }: Written, before: string): boolean {
  if (row) return row.header === true;
  const isAllBold =
    emphasis?.some(([start, end]) => start === 0 && end === text.length) && !endsIn(text, `${FULL_STOPS}!`);
  const isSignature =
    endsIn(before, COMMAS) && opens !== undefined && markers.length === 0 && !endsIn(text, FULL_STOPS);
  return heading !== undefined || endsIn(text, COLONS + COMMAS + QUESTION_MARKS) || isAllBold === true || isSignature;
}

/** Its figures, with the operands of its arithmetic. */
export const figuresOf = ({ facts, arithmetic }: Claim): WrittenFigure[] =>
  [...facts.figures, ...arithmetic.expressions.flatMap(({ operands }) => operands)].filter(({ idle }) => !idle);
