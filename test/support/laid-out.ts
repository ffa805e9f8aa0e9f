import { SentenceStream } from "../../src/answer/agent/sentence-stream.js";

export const LAID_OUT = `The **Plus** plan costs more, and covers <b>more</b> & <script>alert(1)</script> [1].

## Fees

| Plan | Cover | Monthly fee |
|---|---|---|
| Standard | Doctors in the network [1] | $45.00 |
| **Plus** | Any doctor, and emergencies abroad | $55.50 [2] |

### Notice periods

| Contract | Supplier | Notice | Renews on | Signed by |
|---|---|---|---|---|
| Cleaning | Harbour Services | **30 days** | 1 March 2027 | Ada Okafor [2] |
| Catering | Northern Kitchens | 90 days | 1 July 2027 | Unknown (unconfirmed) |

1. **Choose:** pick a plan [1].
2. Dental care is extra (unconfirmed)`;

/** The answer that shows a model's reply whole. */
export function answerOf(reply, more = {}) {
  const stream = new SentenceStream();
  const written = [...stream.push(reply.replace(/<(\/?(?:b|script))>/g, "‹$1>")), ...stream.end(false)];
  // The parser removes tags, but a drawing must not rely on that.
  const parts = written.map(({ markers, text, ...layout }) => ({
    ...{ ...layout, text: text.replaceAll("‹", "<"), cites: markers },
    ...(text.endsWith("(unconfirmed)") && { unconfirmed: true }),
  }));
  const citations = [1, 2].map((page) => ({ file: "plans.pdf", page, quote: "The plans and their fees." }));
  const lists = { closest: [], queries: [], notices: [], attachments: [] };
  return { answered: true, kind: "generated", language: "en", text: reply, parts, citations, ...lists, ...more };
}
