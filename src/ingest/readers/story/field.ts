import { addressOf } from "../link.js";
import { symbolOf } from "../office/symbols.js";

/** The state of one of Word's older form fields. */
export interface FormState {
  /** 1 for a ticked box, or the place of the chosen entry. */
  result?: number;
  usual?: number;
  entries: string[];
}

/** Stands for the result of a field that nobody has changed. */
const UNCHANGED = 25;

const wordsOf = (instruction: string) =>
  instruction.split('"').flatMap((part, at) => (at % 2 === 1 ? [part] : part.split(" ").filter(Boolean)));

/** The target may follow switches. That of `\l` is the address's fragment. */
function linkOf(words: string[]): string | undefined {
  const isSwitch = (word: string) => word.length === 2 && word.startsWith("\\");
  const target = words.find((word, at) => !isSwitch(word) && !["\\l", "\\o", "\\t"].includes(words[at - 1] ?? ""));
  const fragment = words.includes("\\l") ? `#${words[words.indexOf("\\l") + 1] ?? ""}` : "";
  return target && addressOf(target.replaceAll("\\\\", "\\") + fragment);
}

/** What a field's instruction adds to its stored result: the address that it leads to, or the text to show for it. */
export function meaningOf(instruction: string, form?: FormState): { link?: string; text?: string } {
  const [name = "", first = "", ...rest] = wordsOf(instruction);
  const chosen = form && (form.result === undefined || form.result === UNCHANGED ? form.usual : form.result);
  switch (name.toUpperCase()) {
    case "HYPERLINK":
      return { link: linkOf([first, ...rest]) };
    case "SYMBOL":
      return { text: symbolOf(rest.includes("\\f") ? rest[rest.indexOf("\\f") + 1] : "", Number(first).toString(16)) };
    case "FORMCHECKBOX":
      // LibreOffice saves a check box in RTF without saying whether it is ticked.
      return { text: form ? (chosen ? "☒ " : "☐ ") : "[check box, state not saved] " };
    case "FORMDROPDOWN":
      return { text: form?.entries[chosen ?? 0] };
    default:
      return {};
  }
}
