const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[2K";

/** Results go to standard output. Progress and notes go to standard error, so that `--json` stays clean. */
export class Output {
  readonly interactive = process.stderr.isTTY;
  private readonly noted = new Set<string>();
  private bar = "";

  constructor(readonly json: boolean) {}

  /** Prints `value` with `--json`, and `text` without. */
  result(value: object, text: string): void {
    this.write(process.stdout, this.json ? JSON.stringify(value) : printable(text));
  }

  /** For people only. */
  say(text: string): void {
    if (!this.json) this.write(process.stdout, printable(text));
  }

  /** Said once, however often it comes up. */
  note(text: string): void {
    if (!this.noted.has(text)) this.write(process.stderr, printable(text));
    this.noted.add(text);
  }

  /** Draws a bar in place, on a terminal only. */
  progress(label: string, done: number, total: number, detail = `${done}/${total}`): void {
    if (!this.interactive) return;
    const filled = Math.round(BAR_WIDTH * Math.min(1, done / total || 0));
    const line = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${detail}  ${printable(label)}`;
    // With wrapping off, a long line is cut at the edge and can still be cleared.
    this.bar = `\u001b[?7l${line}\u001b[?7h`;
    process.stderr.write(CLEAR_LINE + this.bar);
  }

  endProgress(): void {
    if (this.bar) process.stderr.write(CLEAR_LINE);
    this.bar = "";
  }

  private write(stream: NodeJS.WriteStream, line: string) {
    this.endProgress();
    stream.write(`${line}\n`);
  }
}

/** Text from files must not steer the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, " ");
