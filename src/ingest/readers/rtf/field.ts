import { meaningOf, type FormState } from "../story/field.js";
import { collecting, SKIPPED, type Destination } from "./destination.js";

/** The destination of \field, which holds an instruction and then the result that was last shown for it. */
export function fieldDestination(outer: Destination): Destination {
  const state: FormState = { entries: [] };
  let form: FormState | undefined;
  let instruction = "";
  let shown: string | undefined;
  const formField: Destination = {
    open: (word) => (word === "ffl" ? collecting((entry) => state.entries.push(entry)) : undefined),
    control(word, value) {
      form = state;
      if (word === "ffres") state.result = value;
      else if (word === "ffdefres") state.usual = value;
    },
  };
  const open = (word: string) => (word === "formfield" ? formField : word === "pict" ? SKIPPED : undefined);
  return {
    open(word, format) {
      if (word === "fldinst") return collecting((text) => (instruction += text), { open });
      if (word !== "fldrslt") return open(word);
      const { link, text } = meaningOf(instruction, form);
      format.link = link ?? format.link;
      shown = text;
      return text?.trim() ? SKIPPED : { ...outer, close: undefined };
    },
    close(format) {
      const text = shown ?? meaningOf(instruction, form).text;
      if (text?.trim()) outer.text?.(text, format);
    },
  };
}
