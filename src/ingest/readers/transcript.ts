import { decodeHTML } from "entities";
import { DocentError } from "../../core/errors.js";
import type { Page } from "../../core/page.js";
import type { Reader } from "../reading.js";
import { tidy, unwrap } from "./clean.js";
import { decodeText } from "./decode.js";

/** A stretch with its speakers' names stays within one passage, so its label is the time of what is cited. */
const STRETCH_CHARS = 850;
/** A long speech is cut at the end of a sentence after this much, and its speaker is named again. */
const TURN_CHARS = 400;
/** After this long a silence, what is said has a time of its own. */
const PAUSE_SECONDS = 30;
/** Zoom and Webex write "Name: words". A longer opening is part of a sentence. */
const MAX_NAME_CHARS = 60;
/** Laxer than the standard, whose parsers drop Microsoft Graph's "0:0:5.320". */
const TIMING = /^((?:\d{1,4}:){1,2}\d{1,2})[.,]?\d* ?--> ?((?:\d{1,4}:){1,2}\d{1,2})/;

interface Speech {
  /** In seconds. */
  start: number;
  end: number;
  speaker?: string;
  text: string;
}
type Cue = Pick<Speech, "start" | "end"> & { lines: string[] };

const secondsOf = (time: string) => time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
const clockOf = (seconds: number) =>
  [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0"))
    .join(":");

function cuesOf(source: string): Cue[] {
  const lines = source.split("\n").map((line) => line.trim());
  const cues: Cue[] = [];
  let open: Cue | undefined;
  let isComment = false;
  for (const [at, line] of lines.entries()) {
    const [, start, end] = TIMING.exec(tidy(line.slice(0, 80))) ?? [];
    const opensBlock = !lines[at - 1];
    if (opensBlock) isComment = ["NOTE", "STYLE", "REGION"].includes(line.split(" ", 1)[0] ?? "");
    if (start && end) cues.push((open = { start: secondsOf(start), end: secondsOf(end), lines: [] }));
    else if (line === "" || (isComment && open?.lines.length !== 0)) continue;
    // The line before a timing is that cue's identifier, if a blank line parts it from the words of the cue before.
    else if (!(opensBlock && open?.lines.length && (lines[at + 1] || lines[at + 2])?.includes("-->")))
      open?.lines.push(line);
  }
  return cues;
}

/** A cue's words without tags, parted where a voice tag names another speaker. */
function speechesOf({ start, end, lines }: Cue): Speech[] {
  const [opening = "", ...tagged] = unwrap(lines).split("<");
  const voices: { speaker?: string; text: string }[] = [{ text: opening }];
  for (const piece of tagged) {
    const close = piece.startsWith(" ") ? -1 : piece.indexOf(">");
    const [name = "", ...annotation] = piece.slice(0, Math.max(close, 0)).split(" ");
    const text = close < 0 ? `<${piece}` : name === "rt" ? "" : piece.slice(close + 1);
    const last = voices.at(-1);
    if (name.split(".")[0] === "v") voices.push({ speaker: tidy(decodeHTML(annotation.join(" "))), text });
    else if (last) last.text += text;
  }
  return voices
    .map(({ speaker, text }) => ({ start, end, speaker, text: tidy(decodeHTML(text)) }))
    .filter(({ text }) => text !== "");
}

/** Takes speakers from the words themselves, where no cue has a voice tag and most open with a name. */
function withWrittenNames(speeches: Speech[]): Speech[] {
  if (speeches.some(({ speaker }) => speaker)) return speeches;
  const named = speeches.map((speech) => {
    const colon = speech.text.slice(0, MAX_NAME_CHARS).indexOf(": ");
    return colon > 0 ? { ...speech, speaker: speech.text.slice(0, colon), text: speech.text.slice(colon + 2) } : speech;
  });
  return named.filter(({ speaker }) => speaker).length * 2 > named.length ? named : speeches;
}

const endsSentence = (text: string) => ".!?。！？؟".includes(text.slice(-1));

/** Joins the cues that cut up what one speaker says, also around another's "Yeah." in the middle of a sentence. */
function turnsOf(speeches: Speech[]): Speech[] {
  const turns: Speech[] = [];
  for (const speech of speeches) {
    const [before, last] = [turns.at(-2), turns.at(-1)];
    const wasInterrupted = before && before.speaker === speech.speaker && !endsSentence(before.text);
    const open = last?.speaker === speech.speaker ? last : wasInterrupted && speech.start <= before.end + 1 && before;
    const room = open && endsSentence(open.text) ? TURN_CHARS : STRETCH_CHARS - speech.text.length;
    if (open && open.text.length < room && Math.abs(speech.start - open.end) < PAUSE_SECONDS) {
      open.text = unwrap([open.text, speech.text]);
      open.end = Math.max(open.end, speech.end);
    } else turns.push({ ...speech });
  }
  return turns;
}

/** Rolling captions show each line again in the next cue, which starts as the one before ends. */
function withoutRepeats(cues: Cue[]): Cue[] {
  const plain = (cue: Cue, line: string) => speechesOf({ ...cue, lines: [line] })[0]?.text;
  return cues.map((cue, at) => {
    const [before, [first = "", ...rest]] = [cues[at - 1], cue.lines];
    const isRepeat =
      before?.end === cue.start &&
      !first.includes("<v") &&
      plain(cue, first) === plain(before, before.lines.at(-1) ?? "");
    return isRepeat ? { ...cue, lines: rest } : cue;
  });
}

function* stretchesOf(turns: Speech[]): Generator<Page> {
  let stretch: Speech[] = [];
  let size = 0;
  const lineOf = ({ speaker, start, text }: Speech) => (speaker ? `${speaker} (${clockOf(start)}): ${text}` : text);
  for (const [at, turn] of turns.entries()) {
    stretch.push(turn);
    size += lineOf(turn).length + 1;
    const next = turns[at + 1];
    if (next && size + lineOf(next).length <= STRETCH_CHARS && next.start - turn.end < PAUSE_SECONDS) continue;
    const [start, end] = [stretch[0]?.start ?? 0, Math.max(...stretch.map((each) => each.end))];
    yield {
      label: `${clockOf(start)}–${clockOf(end)}`,
      blocks: stretch.map((each) => ({ kind: "paragraph", text: lineOf(each) })),
    };
    [stretch, size] = [[], 0];
  }
}

/** Reads WebVTT: a meeting's transcript, or a film's captions. */
export const readTranscript: Reader = ({ content }) => {
  const turns = turnsOf(withWrittenNames(withoutRepeats(cuesOf(decodeText(content))).flatMap(speechesOf)));
  if (turns.length === 0)
    throw new DocentError("file", "It is a transcript with no timed words in it. Download it again and add that copy.");
  // Teams lists all the cues of one speech together, also where another's began meanwhile.
  return { totalPages: 0, pages: stretchesOf(turns.sort((a, b) => a.start - b.start)) };
};
