import type { Words } from "../../../core/i18n/words.js";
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

const [WIDTH, HEIGHT] = [1200, 860];
const PLOT = { left: 32, top: 104, width: 860, height: 700, margin: 26 };
const LEGEND_LEFT = PLOT.left + PLOT.width + 28;
const GOLDEN_ANGLE = 2.4;
const [INK, FAINT] = ["#1f2328", "#59636e"];

/** Text as XML allows it, cut to about this many Latin letters' width. */
function written(text: string, most: number): string {
  const letters = Array.from(text.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " "));
  let width = 0;
  const fitting = letters.filter(
    (letter) => (width += letter > "\u2E7F" ? 1.9 : /[A-Z@%]/.test(letter) ? 1.25 : 1) <= most,
  );
  return (fitting.join("") + (fitting.length < letters.length ? "…" : "")).replace(
    /[&<>]/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}

const text = (x: number, y: number, size: number, content: string, style = "") =>
  `<text x="${x}" y="${y}" font-size="${size}" ${style}>${content}</text>`;

const diamond = ([x, y]: Point, colour: string, reach = 13) =>
  `<path d="M${x} ${y - reach}l${reach} ${reach}l-${reach} ${reach}l-${reach} -${reach}z" fill="${colour}" stroke="${INK}" stroke-width="2"/>`;

/** Points in the plot's own places. t-SNE's axes mean nothing, so each is stretched to fill it. */
function placed(points: Point[]): Point[] {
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
    PLOT.top,
    PLOT.height,
  );
  const seen = new Map<string, number>();
  return xs.map((x, at) => {
    // Points in one place wind outwards from it, so that each one's colour shows.
    const [y = 0, place] = [ys[at], `${x} ${ys[at] ?? 0}`];
    const turn = seen.get(place) ?? 0;
    seen.set(place, turn + 1);
    const reach = Math.min(PLOT.margin - 8, 3 * Math.sqrt(turn));
    return [x + reach * Math.cos(turn * GOLDEN_ANGLE), y + reach * Math.sin(turn * GOLDEN_ANGLE)];
  });
}

export function centroidOf({ members }: PointGroup, points: Point[]): Point {
  const mean = (axis: 0 | 1) => members.reduce((sum, at) => sum + (points[at]?.[axis] ?? 0), 0) / members.length;
  return [mean(0), mean(1)];
}

function legend({ legendTitle, groups }: MapPicture, words: Words): string[] {
  const yOf = (at: number) => PLOT.top + 50 + at * 30;
  const entries = groups.flatMap(({ label, colour, members }, at) => [
    `<circle cx="${LEGEND_LEFT + 9}" cy="${yOf(at) - 6}" r="8" fill="${colour}"/>`,
    text(LEGEND_LEFT + 27, yOf(at), 15, written(label, 21)),
    text(WIDTH - 24, yOf(at), 14, members.length.toLocaleString(words.language), `text-anchor="end" fill="${FAINT}"`),
  ]);
  const end = yOf(groups.length) + 12;
  return [
    text(LEGEND_LEFT, PLOT.top + 16, 17, written(legendTitle, 25), 'font-weight="bold"'),
    ...entries,
    diamond([LEGEND_LEFT + 9, end - 5], "white", 9),
    text(LEGEND_LEFT + 27, end, 15, words.plain("mapCentre"), `fill="${FAINT}"`),
  ];
}

export function svgOfMap(map: MapPicture, font: string, words = IN_ENGLISH): string {
  const points = placed(map.points);
  const radius = points.length > 300 ? 4.5 : points.length > 50 ? 6 : 8;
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
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="${font}" fill="${INK}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    text(PLOT.left, 50, 26, written(map.title, 70), 'font-weight="bold"'),
    text(PLOT.left, 82, 17, written(map.subtitle, 120), `fill="${FAINT}"`),
    `<rect x="${PLOT.left}" y="${PLOT.top}" width="${PLOT.width}" height="${PLOT.height}" rx="8" fill="#fafbfc" stroke="#d8dee4"/>`,
    `<g fill-opacity="0.72">${dots.join("")}</g>`,
    ...centres,
    ...legend(map, words),
    text(PLOT.left, HEIGHT - 24, 15, words.plain("mapAxes"), `fill="${FAINT}"`),
    "</svg>",
  ].join("\n");
}
