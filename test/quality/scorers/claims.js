import { mapInTurn, withLibrary } from "../library.js";

const FIGURES = {
  supported: "supported kept",
  "partially-supported": "partly caught",
  "not-supported": "unsupported caught",
};

/** Puts each claim through the check that every generated sentence must pass. */
export function scoreClaims(claims, { settings }) {
  return withLibrary([], settings, (docent) =>
    mapInTurn(claims, async ({ label, claim, evidence }) => {
      const isKept = (await docent.check(claim, evidence)) === undefined;
      return { [FIGURES[label]]: isKept === (label === "supported") };
    }),
  );
}
