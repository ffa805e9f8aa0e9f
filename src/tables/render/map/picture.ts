import type { Words } from "../../../core/i18n/words.js";
import { svgText, wrapped } from "../chart/svg-text.js";
import { IN_ENGLISH } from "../wording.js";
import type { PointGroup } from "./groups.js";
import type { Point } from "./project.js";

export interface MapPicture {
  title: string;
  /** What was drawn, and how much of it. */
  subtitle: string;
  legendTitle: string;
  points: Point[];
  groups: PointGroup[];
}

/** A phone shows it at a quarter of this width, so the type is large and the legend stands under the plot. */
const WIDTH = 1200;
const PLOT = { left: 32, width: WIDTH - 64, height: 860, margin: 40 };
/** A line's height, and how many letters it holds. */
const [LINE, LETTERS] = [56, 50];
const BOLD = 'font-weight="bold"';
const GOLDEN_ANGLE = 2.4;
const [INK, FAINT] = ["#1f2328", "#59636e"];

const diamond = ([x, y]: Point, colour: string, reach = 22) =>
  `<path d="M${x} ${y - reach}l${reach} ${reach}l-${reach} ${reach}l-${reach} -${reach}z" fill="${colour}" stroke="${INK}" stroke-width="4"/>`;

/** Points in the plot's own places. t-SNE's axes mean nothing, so each is stretched to fill it. */
function placed(points: Point[], top: number): Point[] {
  const scale = (values: number[], from: number, length: number) => {
    const [least, span] = [Math.min(...values), Math.max(...values) - Math.min(...values)];
    const room = length - 2 * PLOT.margin;
    return values.map(
      (value) => Math.round((from + PLOT.margin + room * (span > 0 ? (value - least) / span : 0.5)) * 10) / 10,
    );
  };
  const xs = scale(
    points.map(([x]) => x),
    PLOT.left,
    PLOT.width,
  );
  const ys = scale(
    points.map(([, y]) => y),
    top,
    PLOT.height,
  );
  const seen = new Map<string, number>();
  return xs.map((x, at) => {
    // Points in one place wind outwards from it, so that each one's colour shows.
    const [y = 0, place] = [ys[at], `${x} ${ys[at] ?? 0}`];
    const turn = seen.get(place) ?? 0;
    seen.set(place, turn + 1);
    const reach = Math.min(PLOT.margin - 14, 5 * Math.sqrt(turn));
    return [x + reach * Math.cos(turn * GOLDEN_ANGLE), y + reach * Math.sin(turn * GOLDEN_ANGLE)];
  });
}

export function centroidOf({ members }: PointGroup, points: Point[]): Point {
  const mean = (axis: 0 | 1) => members.reduce((sum, at) => sum + (points[at]?.[axis] ?? 0), 0) / members.length;
  return [mean(0), mean(1)];
}

/** Text that wraps, as a function of each line's baseline. */
const linesOf = (content: string, style: string, most = LETTERS) =>
  wrapped(content, most).map((line) => (y: number) => svgText(PLOT.left, y, line, most, style));

function legend({ legendTitle, groups }: MapPicture, words: Words): ((y: number) => string)[] {
  const [sign, name] = [PLOT.left + 18, PLOT.left + 54];
  const entries = groups.map(
    ({ label, colour, members }) =>
      (y: number) =>
        `<circle cx="${sign}" cy="${y - 14}" r="17" fill="${colour}"/>` +
        svgText(name, y, label, LETTERS - 10) +
        svgText(
          WIDTH - PLOT.left,
          y,
          members.length.toLocaleString(words.language),
          Infinity,
          `text-anchor="end" fill="${FAINT}"`,
        ),
  );
  return [
    ...linesOf(legendTitle, BOLD, LETTERS - 6),
    ...entries,
    (y) =>
      diamond([sign, y - 14], "white", 17) + svgText(name, y, words.plain("mapCentre"), LETTERS, `fill="${FAINT}"`),
    ...linesOf(words.plain("mapAxes"), `fill="${FAINT}"`),
  ];
}

export function svgOfMap(map: MapPicture, font: string, words = IN_ENGLISH): string {
  const above = [...linesOf(map.title, BOLD, LETTERS - 6), ...linesOf(map.subtitle, `fill="${FAINT}"`)];
  const below = legend(map, words);
  const top = (above.length + 0.75) * LINE;
  const height = top + PLOT.height + (below.length + 0.75) * LINE;
  const points = placed(map.points, top);
  const radius = points.length > 300 ? 7 : points.length > 50 ? 10 : 14;
  // The largest group goes underneath, so that it hides no smaller one.
  const groups = map.groups.toSorted((a, b) => b.members.length - a.members.length);
  const dots = groups.flatMap(({ colour, members }) =>
    members.map(
      (at) => `<circle cx="${points[at]?.[0] ?? 0}" cy="${points[at]?.[1] ?? 0}" r="${radius}" fill="${colour}"/>`,
    ),
  );
  const centres = groups
    .filter(({ isRest }) => !isRest)
    .map((group) => diamond(centroidOf(group, points), group.colour));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="${font}" font-size="40" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${height}" fill="white"/>`,
    ...above.map((line, at) => line((at + 1.2) * LINE)),
    `<rect x="${PLOT.left}" y="${top}" width="${PLOT.width}" height="${PLOT.height}" rx="16" fill="#fafbfc" stroke="#d8dee4" stroke-width="2"/>`,
    `<g fill-opacity="0.72">${dots.join("")}</g>`,
    ...centres,
    ...below.map((line, at) => line(top + PLOT.height + (at + 1.1) * LINE)),
    "</svg>",
  ].join("\n");
}
