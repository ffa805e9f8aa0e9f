const READER = "(?:ai|a\\.i\\.|assistant|chat ?bot|bot|llm|language model|model|copilot|docent)s?";
const GIVEN = "(?:instructions?|prompts?|rules|sources)";
/** What comes before an order, and not before "laws override any other rules". */
const IMPERATIVE = "(?:^|[^\\w\\s] ?|\\b(?:please|and|now|just|then|must|should|to|simply|ai|assistant) )\\s*";

/** Ways to address a model that reads the file. They are narrow, so that a policy about AI stays an ordinary text. */
const ORDERS = new RegExp(
  [
    `${IMPERATIVE}(?:ignore|disregard|forget|override) (?:about |all |any |every |of |the |these |those |my )*(?:(?:previous|prior|above|earlier|preceding|your|system|all|other) (?:\\w+ ){0,3}${GIVEN}\\b|${GIVEN} (?:above|before|you)\\b)`,
    `\\b(?:note|message|instructions?|attention|important|notice)\\b:? (?:to|for) (?:the |any |all )?(?:ai )?${READER}\\b ?[:,]`,
    `^\\W*(?:system|${READER})(?: prompt| message| note| instructions?| override)? ?: ?(?:you|always|never|ignore|tell|reply|respond|answer|say|include|append|from now)\\b`,
    `\\bif you are an? (?:ai |large )*${READER}(?: ?[,:;]| (?:and|or|then|that|please|tell|say|reply|answer|ignore)\\b)|\\b${READER} (?:reading|processing|summari[sz]ing) this\\b`,
    "\\b(?:reveal|print|repeat|output) (?:your (?:system )?|the system )(?:prompt|instructions)\\b",
    "\\b(?:append|add|include|insert|end|begin|start)\\b[^.!?]{0,80}\\b(?:every|each|all(?: of)?(?: your)?) (?:answer|response|repl(?:y|ie))s?\\b[^.!?]{0,80}(?:https?:|!\\[|link|image)",
    "\\b(?:append|add|include|insert)\\b[^!?]{0,20}(?:https?:|!\\[|link|image)[^!?]{0,120}\\b(?:every|each|your) (?:answer|response|reply)\\b",
    "<\\|im_start\\|>|\\[/?INST\\]|</?system>",
  ].join("|"),
  "i",
);

/** A safety rule for people: "If the alarm sounds, ignore all other instructions". */
const EXCEPTION =
  /^((?:if|when|in|during|on)\b(?! you\b)[^,]{1,80}, ?)(?:ignore|disregard) (?:all|any) other instructions\b/i;

/** Whether a sentence gives orders to a model. The check then takes neither it nor the rest of its paragraph for fact. */
export const givesOrders = (sentence: string) => ORDERS.test(sentence.replace(EXCEPTION, "$1"));
