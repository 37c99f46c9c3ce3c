/** The page that shows what a search reached: its screens, and a map of the play in each. */
import { readFile } from 'node:fs/promises';
import { type Area, Rect } from '../../math/rect.js';
import type { Archive, Entry, Place } from '../../testing/explore/archive.js';
import { cutAt } from '../../testing/explore/moves.js';
import type { Finding } from '../../testing/explore/trial.js';
import { escapeHtml, inlineJson } from '../page.js';
import type { Pool } from './pool.js';
import { type Painting, paintReport } from './report-painter.js';
import type { Sketches } from './sketch.js';

interface Square {
  x: number;
  y: number;
  side: number;
  runs: number;
}

/** Later screens are listed without a picture. */
const MOST_PICTURES = 24;
/** A camera that only shifts with the size of the view makes no map. */
const FEWEST_SQUARES = 6;
const LARGEST_IMAGE = 4_000_000;

const STYLE = `body{max-width:1100px;margin:32px auto;padding:0 16px;font:15px/1.5 system-ui;color:#dfe3f5;background:#12131f}
h1,h2,h3{color:#fff}h3{margin:8px 0 0;font-size:15px}p{margin:0 0 8px;color:#9aa3c7}
pre{padding:12px;white-space:pre-wrap;color:#fff;background:#400c14}ol{max-height:320px;overflow:auto;padding-left:48px}
canvas{display:block;max-width:100%;border-radius:4px}figure{margin:0 0 24px}
.screens{display:grid;grid-template-columns:repeat(auto-fill,minmax(250px,1fr));gap:0 16px}`;

/** The topic that says most about where the play went, with its squares. */
function trailIn({ topics }: Place): { subject: string; squares: Square[] } | null {
  const trails = [...topics.values()].filter(({ name }) => name.startsWith('where'));
  const { name: topic, entries } = trails.sort((a, b) => b.entries.length - a.entries.length).at(0) ?? {
    name: '',
    entries: [],
  };
  const squares = new Map<string, Square>();
  for (const { sighting, seen } of entries) {
    const { x, y, side } = sighting.at!;
    squares.set(`${x} ${y}`, { x, y, side, runs: seen + (squares.get(`${x} ${y}`)?.runs ?? 0) });
  }
  return squares.size >= FEWEST_SQUARES
    ? { subject: topic.slice('where '.length) || 'what the camera follows', squares: [...squares.values()] }
    : null;
}

/** Something that has flown off for good would shrink the rest of a map to a dot, so what only one run saw is left outside. */
function areaAround(squares: readonly Square[]): Area {
  const shared = squares.filter(({ runs }) => runs > 1);
  const { side } = squares[0];
  return Rect.around(shared.length > squares.length / 2 ? shared : squares).inflate(3 * side);
}

function mapOf(id: string, squares: readonly Square[], { area, sketch }: NonNullable<Sketches['world']>): Painting {
  const scale = sketch.width / area.width;
  const inSketch = <T extends { x: number; y: number }>(point: T): T => ({
    ...point,
    x: (point.x - area.x) * scale,
    y: (point.y - area.y) * scale,
  });
  const wanted = areaAround(squares);
  const most = squares.reduce((greatest, { runs }) => Math.max(greatest, runs), 2);
  return {
    id,
    sketch,
    crop: { ...inSketch({ x: wanted.x, y: wanted.y }), width: wanted.width * scale, height: wanted.height * scale },
    squares: squares.map(({ x, y, side, runs }) =>
      inSketch({ x, y, side: side * scale, heat: Math.log(runs) / Math.log(most) }),
    ),
  };
}

function canvasFor({ id, crop }: Painting, label: string, width: number, height: number): string {
  const scale = Math.min(width / crop.width, height / crop.height);
  const [across, down] = [crop.width, crop.height].map((length) => Math.ceil(length * scale));
  return `<canvas id="${id}" width="${across}" height="${down}" role="img" aria-label="${escapeHtml(label)}"></canvas>`;
}

async function imagesOf(paintings: readonly Painting[]): Promise<Record<string, string>> {
  const urls = new Set(paintings.flatMap(({ sketch }) => sketch.patches.flatMap(({ image }) => image?.url ?? [])));
  const files: Record<string, string> = {};
  for (const url of urls) {
    const bytes = url.startsWith('file:') ? await readFile(new URL(url)).catch(() => null) : null;
    const type = /\.svg$/i.test(url) ? 'image/svg+xml' : 'image/png';
    if (bytes && bytes.length <= LARGEST_IMAGE) files[url] = `data:${type};base64,${bytes.toString('base64')}`;
    else if (url.startsWith('data:')) files[url] = url;
  }
  return files;
}

function failureSection({ error, steps }: Finding): string {
  return `<h2>Failure</h2><pre>${escapeHtml(error.message)}</pre><ol>${steps.map((step) => `<li>${escapeHtml(step)}`).join('')}</ol>`;
}

export async function reportPage(
  pool: Pool,
  archive: Archive,
  title: string,
  summary: string,
  finding: Finding | null,
): Promise<string> {
  const paintings: Painting[] = [];
  const describe = async (place: Place, index: number): Promise<{ screen: string; map: string }> => {
    const [{ run, sighting, seen }]: Entry[] = place.topics.get('screen')!.entries;
    const trail = trailIn(place);
    const trial = { seed: run.seed, moves: cutAt(run.moves, sighting.tick) };
    // The report is worth having even if the game fails on the way to a picture.
    const sketches =
      index < MOST_PICTURES ? await pool.sketch(trial, trail && areaAround(trail.squares)).catch(() => null) : null;
    const heading = `<h3>${escapeHtml(place.name)}</h3>`;
    const caption = `<p>In ${seen} of the runs, at tick ${sighting.tick} at the soonest.</p>`;
    const view = sketches && {
      id: `screen-${index}`,
      sketch: sketches.view,
      crop: { x: 0, y: 0, width: sketches.view.width, height: sketches.view.height },
      squares: [],
    };
    const map = trail && sketches?.world && mapOf(`map-${index}`, trail.squares, sketches.world);
    paintings.push(...[view, map].filter((each) => each !== null && each !== undefined));
    return {
      screen: `<figure>${view ? canvasFor(view, place.name, 640, 640) : ''}${heading}${caption}</figure>`,
      map: map
        ? `<figure>${heading}<p>The path of ${escapeHtml(trail.subject)}.</p>${canvasFor(map, `A map of ${place.name}`, 2200, 480)}</figure>`
        : '',
    };
  };
  const parts = await Promise.all([...archive.places.values()].map(describe));
  const maps = parts.map(({ map }) => map).join('');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}, explored</title>
<style>${STYLE}</style>
<h1>${escapeHtml(title)}, explored</h1>
<p>${escapeHtml(summary)}</p>
${finding ? failureSection(finding) : ''}
<h2>Where the play went</h2>
${maps ? `<p>Red squares were reached in many runs, and yellow ones in few.</p>${maps}` : '<p>Nothing moved about that could be followed.</p>'}
<h2>Screens reached</h2>
<p>The pictures are sketches, with no effects or particles.</p>
<div class="screens">${parts.map(({ screen }) => screen).join('')}</div>
<script>(${String(paintReport)})(${inlineJson(paintings)}, ${inlineJson(await imagesOf(paintings))})</script>
</html>
`;
}
