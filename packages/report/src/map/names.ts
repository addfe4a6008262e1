import { along, type Label, placeLabels, type Point } from "../draw/labels.js";
import { colour } from "../draw/theme.js";
import { type Html, markup } from "../text/html.js";
import type { Course } from "./lines.js";
import type { View } from "./scene.js";

export interface Lettering {
  /** The most wanted first. */
  names: readonly Label[];
  /** Numbers. Each stands on what it marks, unless that is too short to be seen beneath it. */
  badges: readonly (Label & { room: number })[];
  dots: readonly Point[];
  courses: readonly Course[];
  dotRadius: number;
}

/** Past this many links, keeping names off them would take long and help little. */
const MAX_AVOIDED = 400;

const round = (value: number): number => Math.round(10 * value) / 10;

const leaderLine = ([from, to]: [Point, Point]): Html =>
  markup`<path d="M${round(from.x)},${round(from.y)}L${round(to.x)},${round(to.y)}" stroke="${colour("ink")}" stroke-width="0.8"/>`;

function placeBadges(
  badges: Lettering["badges"],
  radius: number,
  { width, height }: View,
): (Label & { radius: number; leader?: [Point, Point] })[] {
  const placed: ReturnType<typeof placeBadges> = [];
  for (const badge of badges) {
    const spots = [0, 2.4, 4.2].slice(badge.room > 5 * radius ? 0 : 1).flatMap((reach) =>
      [0, 1, 2, 3, 4, 5].map((turn) => ({
        x: Math.max(
          radius,
          Math.min(width - radius, badge.x + reach * radius * Math.sin((turn * Math.PI) / 3)),
        ),
        y: Math.max(
          radius,
          Math.min(height - radius, badge.y - reach * radius * Math.cos((turn * Math.PI) / 3)),
        ),
      })),
    );
    const spot = spots.find(({ x, y }) =>
      placed.every((other) => Math.hypot(other.x - x, other.y - y) > 2 * radius),
    );
    if (spot)
      placed.push({
        ...spot,
        text: badge.text,
        radius,
        leader: spot.x === badge.x && spot.y === badge.y ? undefined : [badge, spot],
      });
  }
  return placed;
}

/** Names and numbers at one size, as far as there is room. */
export function lettering(
  { names, badges, dots, courses, dotRadius }: Lettering,
  view: View,
  fontSize: number,
): Html {
  const discs = placeBadges(badges, 0.78 * fontSize, view);
  const lines =
    names.length > 0 && courses.length <= MAX_AVOIDED
      ? courses.flatMap(({ from, middle, to }) => [...along(from, middle), ...along(middle, to)])
      : [];
  const room = {
    from: { x: 0, y: 0 },
    to: { x: view.width, y: view.height },
    dots,
    lines,
    discs,
    fontSize,
    gap: dotRadius + fontSize / 6,
  };
  const placed = placeLabels(names, room);
  const texts = (labels: readonly Label[]): Html[] =>
    labels.map(
      ({ x, y, text }) => markup`<text x="${round(x)}" y="${round(y + 0.35 * fontSize)}">${text}</text>`,
    );
  // The halo is a second copy of the text beneath, since not every drawing program knows `paint-order`.
  return markup`<g font-size="${fontSize}" pointer-events="none">${[...placed, ...discs].map(({ leader }) => leader && leaderLine(leader))}<g aria-hidden="true" fill="${colour("paper")}" stroke="${colour("paper")}" stroke-width="${fontSize / 4}" stroke-opacity="0.85" stroke-linejoin="round">${texts(placed)}</g><g class="labels" fill="${colour("ink")}">${texts(placed)}${discs.map(({ x, y, radius }) => markup`<circle cx="${round(x)}" cy="${round(y)}" r="${round(radius)}" stroke="${colour("paper")}"/>`)}</g><g class="badges" fill="${colour("paper")}" font-weight="700">${texts(discs)}</g></g>`;
}
