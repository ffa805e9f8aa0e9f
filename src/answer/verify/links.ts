const IMAGE = /!\[[^\]]*\]\s?(\([^)]*\)?|\[[^\]]*\])|<(img|iframe|script|object|embed|svg|link|style)\b[^>]*>?/gi;
const LINK = /\[([^\]]*)\]\([^)]*\)?/g;
const DEFINITION = /^\s*\[[^\]]*\]:\s*\S+.*$/;
const TAG = /<\/?(a|b|i|u|em|strong|span|div|p|br|at|code|sup|sub|ul|ol|li)(\s[^>]*)?\/?>/gi;
const ADDRESS =
  /\b(?:[a-z][a-z\d+.-]*:\/\/|www\.|mailto:|data:\w+\/|javascript:)[^\s<>"”)\]]+|(?<![\w@.-])(?:[a-z\d-]+\.)+[a-z]{2,}(?:\/[^\s<>"”)\]]*)?/gi;

/** A model's Markdown as plain words. An image goes whole; a link keeps its words and loses its target. */
export function withoutMarkup(text: string): string {
  return text
    .replace(DEFINITION, "")
    .replace(IMAGE, "")
    .replace(LINK, "$1")
    .replace(TAG, "")
    .replace(/(\*\*|__|`)(.+?)\1/g, "$2")
    .replace(/(?<![\w*])\*(?=\S)([^*]+)\*(?![\w*])/g, "$1")
    .replace(/\*\*/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** The web addresses in a text, in lower case and without the punctuation after them. */
export function addressesOf(text: string): string[] {
  return Array.from(text.matchAll(ADDRESS), ([address]) => address.toLowerCase().replace(/[.,;:!?'/]+$/, ""));
}

export const withoutAddresses = (text: string) => text.replace(ADDRESS, " ");
