import { layoutCellsOf, type LayoutCell } from "../page/layout.js";
import type { Marked } from "../page/marks.js";
import { FOOTER, type Party } from "./blocks.js";
import { hasLegalForm, isContact, isSameName, nameIn, companyStemOf } from "./names.js";

/** The shares of a page's height above which its letterhead, and its addresses, are. */
export const [LETTERHEAD, ADDRESSES] = [0.14, 0.5];
const BANK = /bank|banque|sparkasse|credit (agricole|mutuel)|\bing\b|abn amro|paribas/i;

/** How likely a name is the vendor's, summed over all the places where it stands. */
export function vendorScore(places: Party[], { lines, marks }: Marked, rivals: Party[], domains: string[]): number {
  const some = (test: (party: Party) => unknown) => Number(places.some(test));
  const isHigh = ({ cell }: Party) => cell.line.page === lines[0]?.page && cell.line.depth < ADDRESSES;
  const high = rivals.filter(isHigh);
  const sizes = layoutCellsOf(lines).map(({ size }) => size);
  const usual = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0;
  const hasDetails = (cell: LayoutCell) =>
    isContact(cell.text) ||
    marks.in(cell).some(({ kind, leads }) => leads && ["contact", "registration", "taxId"].includes(kind));
  const isInDomain = ({ value }: Party) =>
    domains.some(
      (domain) =>
        isSameName(domain, value) || (companyStemOf(value).length > 4 && domain.includes(companyStemOf(value))),
    );
  return (
    4 * some(isInDomain) +
    2 * some(({ value }) => hasLegalForm(value)) +
    1.5 * some(({ address }) => address) +
    1.5 * some(({ cells }) => cells.some(hasDetails)) +
    2 * some((party) => isHigh(party) && party.cell.line.depth < LETTERHEAD) +
    1.5 * some((party) => isHigh(party) && party.cell.line.y - (high[0]?.cell.line.y ?? 0) < party.cell.size) +
    2 * some((party) => isHigh(party) && party.cell.size > usual * 1.25) +
    0.5 * some(({ cell }) => cell.bold) +
    2.5 * some(({ cell, value, address }) => cell.line.depth > FOOTER && (address ?? hasLegalForm(value))) +
    3 * some(({ cell, address }) => cell.line.depth > FOOTER && address) +
    // The sender's line above an envelope's window.
    3 * some((party) => isHigh(party) && nameIn(party.cell.text)?.address) +
    1 * Number(new Set(places.map(({ cell }) => Math.round(cell.line.depth * 20))).size > 1) -
    2 * some(({ value }) => / \p{Ll}{4}/u.test(value) && !hasLegalForm(value)) -
    4 * some((party) => !isHigh(party) && BANK.test(party.value))
  );
}
