/** The formatting in force. A group starts with that of the group around it. */
export interface Format {
  font?: number;
  bold?: boolean;
  struck?: boolean;
  raised?: boolean;
  hidden?: boolean;
  deleted?: boolean;
  link?: string;
  paragraph: {
    style?: number;
    outline?: number;
    inTable?: boolean;
    tableDepth?: number;
    list?: number;
    listLevel?: number;
  };
}

/** What RTF calls a destination: the place that a group's content goes to. */
export interface Destination {
  /** The destination of a group that opens with this word. `isOptional` is set after \*, which marks what may be skipped. */
  open?(word: string, format: Format, isOptional: boolean): Destination | undefined;
  control?(word: string, value: number | undefined, format: Format): void;
  text?(text: string, format: Format): void;
  /** Takes the bytes themselves, in place of `text`. */
  data?(bytes: Buffer, isBinary: boolean): void;
  close?(format: Format): void;
}

export const SKIPPED: Destination = {};

/** A destination that gives all its text at its end. */
export function collecting(use: (text: string, format: Format) => void, more: Destination = {}): Destination {
  let all = "";
  return { ...more, text: (text) => (all += text), close: (format) => use(all, format) };
}
