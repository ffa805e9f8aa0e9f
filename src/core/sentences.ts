const segmenter = new Intl.Segmenter("en", { granularity: "sentence" });

/** Unicode's rules end a sentence at any full stop before a capital; after these it goes on. */
const ABBREVIATION =
  /(?:^|[\s("“'.])(?:\p{Lu}|Mrs?|Ms|Dr|Prof|St|Mt|Ft|Gen|Col|Lt|Maj|Capt|Gov|Sen|Rev|Messrs|Figs?|Vol|Art|Sec|vs?|cf|ca?|approx|e\.g|i\.e|z\. ?B|bzw|Sr|Sra|Jr)\.\s*$/u;
/** These go on only before a number: "No. 5", but "The answer is no. Ask again." */
const BEFORE_NUMBER = /\b(?:Nos?|Nr|[Ee]xt|pp?|Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\.\s*$/;
/** German writes an ordinal with a full stop, and an article before it: "am 27. Januar", "im 19. Jahrhundert". */
const ORDINAL = /\b(?:[Aa]m|[Ii]m|[Vv]om|[Zz]um|[Zz]ur|[Bb]eim|[Dd]e[mnrs]|[Dd]as) \d{1,3}\.\s*$/;
/** As in "It closed.[12] Then…". They belong to the sentence before them, as a closing bracket would. */
const NOTE_MARKS = /(?<=[.!?。]["”]?)(?:\[[^[\]\n]{1,30}\])+/g;
const LIST_NUMBER = /^\s*\d{1,3}\.\s*$/;
/** Segmenting slows down with the square of a text's length, so a long one is taken in windows. */
const WINDOW_CHARS = 4000;

function* segmentsOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    const window = text.slice(start, start + WINDOW_CHARS);
    const masked = window.replace(NOTE_MARKS, (marks) => ")".repeat(marks.length));
    const segments = Array.from(segmenter.segment(masked), ({ index, segment }) =>
      window.slice(index, index + segment.length),
    );
    if (start + WINDOW_CHARS < text.length && segments.length > 1) segments.pop();
    for (const segment of segments) {
      start += segment.length;
      yield segment;
    }
  }
}

/** The sentences of a text, each with the space after it: joined, they are the text again. */
export function sentencesOf(text: string): string[] {
  const sentences: string[] = [];
  let before = "";
  for (const segment of segmentsOf(text)) {
    const goesOn =
      ABBREVIATION.test(before.slice(-16)) ||
      LIST_NUMBER.test(before) ||
      ORDINAL.test(before.slice(-16)) ||
      (/^\d/.test(segment) && BEFORE_NUMBER.test(before.slice(-16))) ||
      (before !== "" && /^\p{Ll}/u.test(segment) && !before.endsWith("\n"));
    sentences.push(goesOn ? `${sentences.pop() ?? ""}${segment}` : segment);
    before = segment;
  }
  return sentences;
}
