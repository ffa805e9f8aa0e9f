import { Words } from "../../core/i18n/words.js";
import { askedDays, type Docent } from "../../docent.js";
import type { ServerSettings } from "../../settings.js";
import type { Result } from "../http.js";
import { LOGO, markup, pageOf } from "./html.js";

const days = (count: number) => `${count} ${count === 1 ? "day" : "days"}`;

/** Teams links to an app's privacy statement and terms. Until a company names its own, they are this page. */
export function aboutPage({ keeps, links }: ServerSettings, docent: Docent): Result {
  const words = new Words("en");
  const facts = [
    `Files that you add are kept until someone removes them, or for ${days(keeps.graceDays)} after Docent is uninstalled or their channel is deleted.`,
    "Files of your personal chat answer only you. Files of a channel or group chat answer everyone in it.",
    `The link of a citation opens its whole file for anyone who has the link, for ${links.hours} hours.`,
    `Your last questions and their answers are kept for a day, to understand follow-ups. Questions are kept with your user id for ${days(askedDays(keeps.feedbackDays))}, to match ratings and quoted replies.`,
    keeps.feedbackDays > 0
      ? `Ratings, comments, and questions that got "I don't know" are kept with your user id for ${days(keeps.feedbackDays)}.`
      : "Ratings and comments are not kept.",
    ...(docent.status().chatModel
      ? ["Questions and passages of the files are sent to the language model that your organisation has chosen."]
      : []),
    "Whoever runs Docent for your organisation can read all of this, and can export or erase your data if you ask.",
  ];
  const body = markup`<header>${LOGO}<h1>About Docent</h1></header><main><article class="sheet written">
<p>Docent answers questions from your files and shows the page. It is run by your organisation, whose rules for its use apply. An answer can be wrong, so check its source.</p>
<h2>What it keeps</h2>${facts.map((fact) => markup`<p>${fact}</p>`)}</article></main>`;
  return pageOf({ title: "About Docent", words, kind: "viewer" }, body);
}
