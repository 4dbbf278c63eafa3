// Time against chain length as SVG, both axes logarithmic.

const [WIDTH, HEIGHT] = [640, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, WIDTH - 100, 48, HEIGHT - 72];
const COLOURS = ["#0b6bcb", "#c2410c"];

const logarithmic = (low, high, from, to) => (value) =>
  Math.round(10 * (from + ((to - from) * Math.log(value / low)) / Math.log(high / low))) / 10;

const text = (x, y, anchor, content, more = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${content}</text>`;

/** `series`: [{ name, points: [{ degrees, seconds, capped }] }]. A run that was stopped is drawn as a cross. */
export function plot(title, series) {
  const points = series.flatMap((line) => line.points);
  const lengths = [...new Set(points.map(({ degrees }) => degrees))];
  const exponents = points.map(({ seconds }) => Math.log10(seconds));
  const [lowest, highest] = [Math.floor(Math.min(...exponents)), Math.ceil(Math.max(...exponents))];
  const x = logarithmic(Math.min(...lengths) / 1.1, Math.max(...lengths) * 1.1, LEFT, RIGHT);
  const y = logarithmic(10 ** lowest, 10 ** highest, BOTTOM, TOP);

  const grid = Array.from({ length: highest - lowest + 1 }, (_, step) => Number(`1e${lowest + step}`)).flatMap(
    (seconds) => [
      `<path d="M${LEFT} ${y(seconds)}H${RIGHT}" stroke="#ddd"/>`,
      text(LEFT - 8, y(seconds) + 4, "end", `${seconds} s`),
    ],
  );
  const lines = series.flatMap(({ name, points }, index) => {
    if (points.length === 0) return [];
    const colour = COLOURS[index];
    const places = points.map(({ degrees, seconds }) => [x(degrees), y(seconds)]);
    const stretches = places.slice(1).map((place, before) => {
      const dashes = points[before + 1].capped ? ' stroke-dasharray="4 4"' : "";
      return `<path d="M${places[before].join(" ")}L${place.join(" ")}" stroke="${colour}" stroke-width="2"${dashes}/>`;
    });
    const marks = places.map(([cx, cy], at) =>
      points[at].capped
        ? `<path d="M${cx} ${cy}m-5 -5l10 10m0 -10l-10 10" stroke="${colour}" stroke-width="2"/>`
        : `<circle cx="${cx}" cy="${cy}" r="4" fill="${colour}"/>`,
    );
    const [lastX, lastY] = places.at(-1);
    return [...stretches, ...marks, text(lastX + 12, lastY + 4, "start", name, ` fill="${colour}" font-weight="bold"`)];
  });
  const note = "A cross is a run that was stopped without a result, at the cap on time or memory.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    text(LEFT, 26, "start", title, ' font-size="15" font-weight="bold"'),
    ...grid,
    ...lengths.map((degrees) => text(x(degrees), BOTTOM + 20, "middle", degrees)),
    text((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "degrees in the chain"),
    ...lines,
    ...(points.some(({ capped }) => capped)
      ? [text(LEFT, HEIGHT - 10, "start", note, ' fill="#555" font-size="12"')]
      : []),
    "</svg>\n",
  ].join("\n");
}
