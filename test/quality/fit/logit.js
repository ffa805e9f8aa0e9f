const STEPS = 600;
const RATE = 0.5;
const MOMENTUM = 0.9;
/** The L2 penalty on the weights of standardised signals, for each unit of the cases' total weight. */
const PENALTY = 0.004;

const dot = (weights, values) => weights.reduce((sum, weight, at) => sum + weight * values[at], 0);

function softmax(odds) {
  const best = Math.max(...odds);
  const powers = odds.map((each) => Math.exp(each - best));
  const total = powers.reduce((sum, each) => sum + each);
  return powers.map((each) => each / total);
}

/**
 * Fits a conditional logit by gradient descent. A case is `{ weight, options }`, and an option `{ signals, right }`; at
 * least one is right. Gives the weight of each of `names`. A signal named `base` is not penalised.
 */
export function fitLogit(cases, names) {
  const all = cases.flatMap(({ options }) => options.filter(({ signals }) => Object.keys(signals).length > 0));
  const meanOf = (valueOf) => all.reduce((sum, { signals }) => sum + valueOf(signals), 0) / all.length;
  const means = names.map((name) => (name === "base" ? 0 : meanOf((signals) => signals[name])));
  const spreads = names.map((name, at) => Math.sqrt(meanOf((signals) => (signals[name] - means[at]) ** 2)) || 1);
  const standardised = ({ signals }) =>
    names.map((name, at) => (name in signals ? (signals[name] - means[at]) / spreads[at] : 0));
  const rows = cases.map((each) => each.options.map(standardised));
  const total = cases.reduce((sum, { weight }) => sum + weight, 0);

  const [weights, speeds] = [names.map(() => 0), names.map(() => 0)];
  for (let step = 0; step < STEPS; step++) {
    const slopes = weights.map((weight, at) => (names[at] === "base" ? 0 : -PENALTY * weight));
    cases.forEach(({ weight, options }, index) => {
      const chances = softmax(rows[index].map((values) => dot(weights, values)));
      const right = chances.reduce((sum, chance, at) => sum + (options[at].right ? chance : 0), 0);
      rows[index].forEach((values, option) => {
        const pull = ((options[option].right ? chances[option] / right : 0) - chances[option]) * (weight / total);
        values.forEach((value, at) => (slopes[at] += pull * value));
      });
    });
    slopes.forEach((slope, at) => (weights[at] += speeds[at] = MOMENTUM * speeds[at] + RATE * slope));
  }
  const plain = weights.map((weight, at) => weight / spreads[at]);
  return Object.fromEntries(names.map((name, at) => [name, plain[at] - (name === "base" ? dot(plain, means) : 0)]));
}
