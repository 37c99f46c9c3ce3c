// Routes: findPath on a graph of towns and roads. Point at a town for the shortest way there, and click one to close it.
import { distance, findPath, Game, type Graphics, palette, type Point, type PointerInput, Screen } from 'tanager';

interface Town extends Point {
  isClosed: boolean;
}

const LONGEST_ROAD = 125;

class Routes extends Screen {
  towns: Town[] = [];
  route: Town[] = [];

  start(): void {
    const jitter = (): number => this.game.random.next() * 50;
    for (let i = 0; i < 40; i++)
      this.towns.push({ x: 50 + (i % 8) * 92 + jitter(), y: 40 + Math.floor(i / 8) * 92 + jitter(), isClosed: false });
    this.planTo(this.towns.at(-1)!);
  }

  neighborsOf(town: Town): Town[] {
    return this.towns.filter((other) => other !== town && distance(town, other) < LONGEST_ROAD);
  }

  planTo(goal: Town): void {
    const route = findPath(this.towns[0], goal, {
      neighbors: (town) => this.neighborsOf(town),
      cost: (from, to) => (to.isClosed ? Infinity : distance(from, to)),
      estimate: distance,
    });
    this.route = route ?? [];
  }

  townAt(point: Point): Town {
    return this.towns.reduce((best, town) => (distance(town, point) < distance(best, point) ? town : best));
  }

  pointerMove(e: PointerInput): void {
    this.planTo(this.townAt(e.world));
  }

  pointerPress(e: PointerInput): void {
    const town = this.townAt(e.world);
    town.isClosed = !town.isClosed;
    this.planTo(town);
  }

  draw(g: Graphics): void {
    for (const town of this.towns) {
      for (const other of this.neighborsOf(town))
        g.line(town.x, town.y, other.x, other.y, { stroke: palette.slate, lineWidth: 2 });
    }
    if (this.route.length > 1) g.path(this.route, { stroke: palette.gold, lineWidth: 5 });
    for (const { x, y, isClosed } of this.towns) g.circle(x, y, 9, isClosed ? palette.pink : palette.sky);
  }
}

await new Game({ width: 800, height: 500, background: palette.ink, seed: 3 }).start(new Routes());
