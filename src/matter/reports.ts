/** What a step has found, for the game: who is on the ground, and what the rules of `collide` are told. */
import Matter from 'matter-js';
import { Contacts, type Party } from '../internal.js';
import { Entity, type Point, type Terrain } from '../index.js';
import type { MatterBody } from './matter-body.js';
import type { TerrainBodies } from './terrain-bodies.js';
import type { Touch, Touches } from './touches.js';

export class Reports {
  readonly contacts = new Contacts();
  readonly #touches: Touches;
  readonly #terrains: ReadonlyMap<Terrain, TerrainBodies>;
  /** Whether `contacts` has been told of the last step. With no rules it is not. */
  #isUpToDate = false;

  constructor(touches: Touches, terrains: ReadonlyMap<Terrain, TerrainBodies>) {
    this.#touches = touches;
    this.#terrains = terrains;
  }

  /** Call it before a rule is added, so that what touches already does not count as entering. */
  catchUp(): void {
    if (!this.#isUpToDate) this.#note();
  }

  markGrounded(gravity: Point, bodies: readonly MatterBody[]): void {
    const down = gravity.x || gravity.y ? Matter.Vector.normalise(gravity) : { x: 0, y: 1 };
    const holdsUp = ({ a, hit, isSensor }: Touch, body: Matter.Body): boolean => {
      const along = hit.normal.x * down.x + hit.normal.y * down.y;
      return !isSensor && (body === a ? along : -along) >= 0.5;
    };
    for (const body of bodies) {
      body.onGround = false;
      for (const touch of this.#touches.of(body.raw)) body.onGround ||= holdsUp(touch, body.raw);
    }
  }

  tell(): void {
    this.#isUpToDate = false;
    if (!this.contacts.hasRules) return;
    this.#note();
    this.contacts.tell();
  }

  #note(): void {
    const { contacts } = this;
    const { now, parties } = this.#touches;
    contacts.begin();
    for (const { a, b, hit } of now) {
      const first = parties.get(a);
      const second = parties.get(b);
      if (!first || !second) continue;
      hit.hasCell = false;
      this.#terrainMetBy(first, second)?.findCell(hit, 1);
      this.#terrainMetBy(second, first)?.findCell(hit, -1);
      contacts.note(first, second, hit);
    }
    this.#isUpToDate = true;
  }

  #terrainMetBy(party: Party, other: Party): TerrainBodies | undefined {
    const isWanted = !(other instanceof Entity) && party instanceof Entity && this.contacts.concerns(party);
    return isWanted ? this.#terrains.get(other) : undefined;
  }
}
