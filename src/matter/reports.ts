/** What a step has found, for the game: who is on the ground, and what the rules of `collide` are told. */
import Matter from 'matter-js';
import { Contacts, type Party } from '../internal.js';
import { Entity, type Point, type Terrain } from '../index.js';
import type { MatterBody } from './matter-body.js';
import type { TerrainBodies } from './terrain-bodies.js';
import type { Touches } from './touches.js';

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

  markGrounded(gravity: Point, bodyOf: (entity: Entity) => MatterBody | undefined): void {
    const down = gravity.x || gravity.y ? Matter.Vector.normalise(gravity) : { x: 0, y: 1 };
    const { now, parties } = this.#touches;
    for (const { a, b, hit, isSensor } of now) {
      const along = hit.normal.x * down.x + hit.normal.y * down.y;
      const upper = isSensor || Math.abs(along) < 0.5 ? undefined : parties.get(along > 0 ? a : b);
      const body = upper instanceof Entity ? bodyOf(upper) : undefined;
      if (body) body.onGround = true;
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
