/** The models round differently on other processors, which can turn an answer or two. */
const MARGIN_POINTS = 3;

/** These figures count faults, so they have a ceiling. */
const LOWER_IS_BETTER = new Set(["wrong"]);

/** Each figure as `{ percent, of }`, from one object a line that says of each figure whether the line meets it. */
export function figuresOf(outcomes) {
  const names = new Set(outcomes.flatMap(Object.keys));
  return Object.fromEntries(
    Array.from(names, (name) => {
      const counted = outcomes.filter((outcome) => name in outcome);
      const met = counted.filter((outcome) => outcome[name]);
      return [name, { percent: Math.round((1000 * met.length) / counted.length) / 10, of: counted.length }];
    }),
  );
}

/** A figure may lose one line or the margin, whichever is more. A whole set may also differ from its sample by chance. */
function marginOf(recorded, measured) {
  const margin = Math.max(MARGIN_POINTS, 100 / recorded.of + 0.1);
  if (!measured || measured.of <= recorded.of) return margin;
  // That of a share of one half, which is the largest. The sample's own share would understate it near 0 and 100.
  const standardError = 50 / Math.sqrt(recorded.of);
  return margin + 2 * standardError * Math.sqrt(1 - recorded.of / measured.of);
}

/** One row for each figure that was measured or recorded. A figure that lacks either side fails. */
export function holdToFloors(measuredFigures, recordedFigures = {}) {
  return Object.keys({ ...recordedFigures, ...measuredFigures }).map((figure) => {
    const [measured, recorded] = [measuredFigures[figure], recordedFigures[figure]];
    if (!recorded) return { figure, ...measured, fault: "has no floor: run with --record" };
    const isCeiling = LOWER_IS_BETTER.has(figure);
    const bound = recorded.percent + (isCeiling ? 1 : -1) * marginOf(recorded, measured);
    const limit = Math.round(10 * Math.min(100, Math.max(0, bound))) / 10;
    const row = {
      figure,
      ...measured,
      recorded: recorded.percent,
      floor: `${isCeiling ? "≤" : "≥"} ${limit.toFixed(1)}`,
    };
    if (!measured) return { ...row, fault: "was not measured" };
    if (isCeiling ? measured.percent <= limit : measured.percent >= limit) return row;
    return { ...row, fault: isCeiling ? "is above its ceiling" : "is below its floor" };
  });
}
