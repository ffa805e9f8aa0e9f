// Each mark in its Latin, Chinese and Arabic forms.
export const FULL_STOPS = ".。";
export const COLONS = ":：";
export const COMMAS = ",，،";
export const QUESTION_MARKS = "?？؟";

/** Whether its last character is one of these. */
export const endsIn = (text: string, marks: string) => text !== "" && marks.includes(text.slice(-1));

export const withoutEnd = (text: string, marks: string) => (endsIn(text, marks) ? text.slice(0, -1) : text);

export const singleSpaced = (text: string) => text.replace(/\s+/g, " ");

export const withoutMarkers = (text: string) => text.replace(/ ?\[\d+\]/g, "");

/** Keeps a text from opening or closing these tags of a prompt. */
export const escapeTags = (text: string, tags: readonly string[]) =>
  text.replace(/<(?=\s*(?:\/\s*)?(\w+))/g, (bracket, tag: string) =>
    tags.includes(tag.toLowerCase()) ? "‹" : bracket,
  );
