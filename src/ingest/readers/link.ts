import { tidy } from "./clean.js";

/** A longer address is a tracker's, and would crowd the words out of its passage. */
const MAX_ADDRESS_CHARS = 600;
/** These run code or point into the file itself, so they lead a reader nowhere. */
const NO_PLACE = new Set(["javascript:", "vbscript:", "data:", "blob:", "about:", "cid:", "ppaction:"]);
/** What people leave out when they write an address down. */
const UNSPOKEN = /^(https?:\/\/|mailto:|tel:)?(www\.)?|\/$/gi;

/** Where a link leads, as a reader would copy it. A relative link has no address outside its site. */
export function addressOf(target = ""): string | undefined {
  const written = tidy(target);
  const isOnShare = written.startsWith("\\\\") || written.startsWith("www.");
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url) return isOnShare ? written.slice(0, MAX_ADDRESS_CHARS) : undefined;
  if (NO_PLACE.has(url.protocol)) return undefined;
  if (url.protocol === "mailto:") return url.pathname.slice(0, MAX_ADDRESS_CHARS) || undefined;
  // Outlook wraps each link in one to its scanner, and the wrapping comes along when text is pasted.
  const wrapped = url.hostname.endsWith(".safelinks.protection.outlook.com") && url.searchParams.get("url");
  const address = wrapped && wrapped.startsWith("http") ? tidy(wrapped) : written;
  if (address.length > MAX_ADDRESS_CHARS) return url.host ? `${url.protocol}//${url.host.slice(0, 255)}/…` : undefined;
  return address.replaceAll(" ", "%20");
}

const spoken = (text: string) => text.trim().replace(UNSPOKEN, "").toLowerCase();

/** A link's words, followed by its address unless they say it already. */
export function withAddress(words: string, address: string | undefined): string {
  if (!address || words.trim() === "" || spoken(words) === spoken(address)) return words;
  const kept = words.trimEnd();
  return `${kept} (${address})${words.slice(kept.length)}`;
}
