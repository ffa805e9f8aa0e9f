import { TITLE_KINDS, type LabelKind } from "../page/labels.js";
import { layoutCellsOf, isBefore, type LayoutCell } from "../page/layout.js";
import { best, type Mark, type Marked } from "../page/marks.js";
import { addressApart, FOOTER, footerAddress, partyAt, partyUnder, type Party } from "./blocks.js";
import { domainsIn, hasLegalForm, isSameName, companyNamesIn, nameIn } from "./names.js";
import { ADDRESSES, LETTERHEAD, vendorScore } from "./vendor-score.js";

export interface Parties {
  vendor?: Party;
  customer?: Party;
  shipTo?: Party;
}

/** A name with a lower score is more likely a slogan or a heading, and the vendor is left empty. */
const MIN_VENDOR_SCORE = 3;

function labelled({ marks, lines }: Marked, kind: LabelKind, isItem: (cell: LayoutCell) => boolean): Party[] {
  const firstItem = lines.find(({ cells }) => cells.some(isItem));
  // Under the items, "To" is on the slip that goes with the payment.
  const kindOf = (mark: Mark) =>
    mark.kind === "customer" && mark.to - mark.from === 2 && firstItem && isBefore(firstItem, mark.cell.line)
      ? "payee"
      : mark.kind;
  return marks.all
    .filter((mark) => kindOf(mark) === kind && !isItem(mark.cell))
    .filter(
      (mark) => kind === "payee" || marks.labelOf(mark.cell) === mark || /^\w+ (by|to) \p{Lu}/u.test(mark.cell.text),
    )
    .flatMap((mark) => partyUnder(mark, marks) ?? []);
}

/** Names that no label explains: at the top of the first page, or with a legal form, or in a footer. */
function unlabelled({ lines, marks }: Marked, isItem: (cell: LayoutCell) => boolean): Party[] {
  const named = marks.all
    .filter((mark) => marks.labelOf(mark.cell) === mark && !TITLE_KINDS.includes(mark.kind))
    .flatMap((mark) => marks.neighboursOf(mark).slice(0, 1))
    .filter(({ where, cell }) => where === "beside" && !hasLegalForm(cell.text) && cell.line.depth > LETTERHEAD)
    .map(({ cell }) => cell);
  const firstItem = lines.find(({ cells }) => cells.some(isItem));
  const end = Math.min(ADDRESSES, firstItem && firstItem.page === lines[0]?.page ? firstItem.depth : 1);
  return layoutCellsOf(lines).flatMap((cell) => {
    if (isItem(cell) || named.includes(cell)) return [];
    const label = marks.labelOf(cell);
    const text = label?.kind === "name" ? label.rest : cell.text.replace(/^(for|pour|für) (?=\p{Lu})/iu, "");
    const title = marks.in(cell).find(({ kind }) => TITLE_KINDS.includes(kind));
    if (label && label.kind !== "name") return [];
    const party = partyAt(cell, marks, title?.rest === "" ? text.slice(0, title.from) : text);
    if (!party || (title?.from === 0 && !hasLegalForm(party.value))) return [];
    const isHigh = cell.line.page === lines[0]?.page && cell.line.depth < end;
    return isHigh || hasLegalForm(party.value) || party.address || cell.line.depth > FOOTER ? [party] : [];
  });
}

/** The fullest spelling of a name, with an address from wherever it has one. */
function merged(places: Party[]): Party | undefined {
  const party = places.find(({ value }) => hasLegalForm(value)) ?? places[0];
  const address = party?.address ?? places.find((place) => place.address)?.address;
  return party && { ...party, address, cells: places.flatMap(({ cells }) => cells) };
}

export function readParties(invoice: Marked, isItem: (cell: LayoutCell) => boolean): Parties {
  const [customers, shipped, vendors, payees] = (["customer", "shipTo", "vendor", "payee"] as const).map((kind) =>
    labelled(invoice, kind, isItem),
  ) as [Party[], Party[], Party[], Party[]];
  const buyers = [...customers, ...shipped];
  const theirs = new Set(buyers.flatMap(({ cells }) => cells));
  const bare = unlabelled(invoice, isItem);
  const free = bare.filter(
    ({ cell, value }) =>
      (!theirs.has(cell) || cell.line.depth > FOOTER) && !buyers.some((buyer) => isSameName(buyer.value, value)),
  );
  // A second line of a block is a slogan, a department or a town, unless it has a legal form.
  const isSecond = ({ cell, value }: Party) =>
    !hasLegalForm(value) && free.some((other) => other.cells.indexOf(cell) > 0 && !nameIn(other.cell.text)?.address);
  const own = layoutCellsOf(invoice.lines).filter((cell) => !theirs.has(cell) && !isItem(cell));
  const domains = own.flatMap(({ text }) => domainsIn(text));
  const mentioned = own
    .flatMap((cell) =>
      companyNamesIn(cell.text, domains).map((value) => ({ value, page: cell.line.page, cell, cells: [] })),
    )
    .filter(
      ({ cell, value }) =>
        !buyers.some((buyer) => isSameName(buyer.value, value)) && !free.some((party) => party.cell === cell),
    );
  const names: Party[] = [...vendors, ...free.filter((party) => !isSecond(party)), ...payees, ...mentioned];
  const firms = names.filter(({ value }) => hasLegalForm(value));
  const scored = names.map((party) => {
    const places = names.filter(({ value }) => isSameName(value, party.value));
    const isNamed = (among: Party[]) => Number(places.some((place) => among.includes(place)));
    const isOnlyFirm = firms.length > 0 && firms.every((firm) => places.includes(firm));
    const labels = 8 * isNamed(vendors) + 4 * isNamed(payees);
    return {
      places,
      score: vendorScore(places, invoice, free, domains) + labels + Number(isOnlyFirm && buyers.length > 0),
    };
  });
  const vendor = best(scored.filter(({ score }) => score >= MIN_VENDOR_SCORE));
  const addressed = free.filter(
    (party) =>
      party.address && party.cell.line.depth < ADDRESSES && names.includes(party) && !vendor?.places.includes(party),
  );
  const customer = customers[0] ?? (vendor && addressed[0]) ?? shipped[0];
  const address =
    customer?.address ??
    [...customers, ...bare.filter(({ value }) => isSameName(value, customer?.value ?? ""))].find(
      (party) => party.address,
    )?.address;
  const seller = merged(vendor?.places ?? []);
  return {
    vendor: seller && {
      ...seller,
      address:
        seller.address ??
        footerAddress(invoice.lines, address) ??
        addressApart(invoice.marks, customer?.cells ?? [], LETTERHEAD),
    },
    customer: customer && { ...customer, address },
    shipTo: shipped[0],
  };
}
