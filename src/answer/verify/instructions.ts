/** The lines of the system prompt that the check relies on. */
export const CITATION_RULES = `- End each sentence, list entry and table row that states something from the files with the number of its source in square brackets, such as [1]. Give no number to a heading, a greeting, or a remark on what the files do not say.
- Each sentence is checked against its source. Keep close to the source's words, keep its conditions, and copy its figures, dates, names, codes and links exactly.
- Write out the arithmetic behind any figure that you work out, once, in digits: (282 + 253) / 2 = 267.5. It is recomputed.`;
