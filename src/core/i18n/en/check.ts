/** How the check marks a generated answer. */
export default {
  unconfirmedMark: "(unconfirmed)",
  leftOutMark: "(left out)",
  unconfirmedMeans: "What is marked {mark} could not be confirmed in the files. Check it before you rely on it.",
};
