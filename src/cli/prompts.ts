import { createInterface, type Interface } from "node:readline";
import { Writable } from "node:stream";

/** Asks on standard error and reads the answers from standard input, which may be a terminal or a pipe. */
export class Prompts {
  private readonly reader: Interface;
  private readonly lines: AsyncIterator<string, undefined>;
  private isMuted = false;

  constructor() {
    const terminal = process.stdin.isTTY;
    const echo = new Writable({
      write: (chunk: Buffer, _, done) => {
        if (!this.isMuted) process.stderr.write(chunk);
        done();
      },
    });
    // With a history, the up arrow would show a key again.
    const output = Object.assign(echo, { columns: process.stderr.columns });
    this.reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
    this.reader.on("SIGINT", () => {
      this.close();
      process.stderr.write("\n");
      process.kill(process.pid, "SIGINT");
    });
    this.lines = this.reader[Symbol.asyncIterator]();
  }

  /** Nothing if the input has ended. A secret is not echoed. */
  async ask(question: string, { secret = false } = {}): Promise<string | undefined> {
    this.reader.setPrompt(question);
    this.reader.prompt();
    this.isMuted = secret;
    const { value } = await this.lines.next();
    this.isMuted = false;
    if (secret || !process.stdin.isTTY || value === undefined) process.stderr.write("\n");
    return value?.trim();
  }

  close(): void {
    this.reader.close();
  }
}
