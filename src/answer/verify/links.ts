const ADDRESS =
  /\b(?:[a-z][a-z\d+.-]*:\/\/|www\.|mailto:|data:\w+\/|javascript:)[^\s<>"”)\]]+|(?<![\w@.-])(?:[a-z\d-]+\.)+[a-z]{2,}(?:\/[^\s<>"”)\]]*)?/gi;

/** The web addresses in a text, in lower case and without the punctuation after them. */
export function addressesOf(text: string): string[] {
  return Array.from(text.matchAll(ADDRESS), ([address]) => address.toLowerCase().replace(/[.,;:!?'/]+$/, ""));
}

export const withoutAddresses = (text: string) => text.replace(ADDRESS, " ");
