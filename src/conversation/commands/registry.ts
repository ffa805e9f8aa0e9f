import type { ChatCommand } from "./command.js";
import { addColumnCommand, translate } from "./enrich.js";
import { files } from "./files.js";
import { help } from "./help.js";
import { map } from "./map.js";
import { startAfresh } from "./new.js";
import { remove } from "./remove.js";
import { closing, hello, thanks, wordless } from "./small-talk.js";

/** What the welcome lists. */
export const BASIC_COMMANDS: ChatCommand[] = [files, remove, startAfresh, help(() => COMMANDS)];

/** In the order in which they are tried, and listed by `help`. */
export const COMMANDS: ChatCommand[] = [
  ...BASIC_COMMANDS,
  translate,
  addColumnCommand,
  map,
  hello,
  thanks,
  closing,
  wordless,
];

export const URGENT_COMMANDS = COMMANDS.filter(({ urgent }) => urgent);
