// Compiled by itself. What a game declares of its own must reach every place that names the type.
import { Entity, Screen } from 'tanager';

declare module 'tanager' {
  interface Actions {
    jump: true;
  }
  interface Entity {
    team?: string;
  }
  interface Game {
    difficulty?: number;
  }
}

export class Arena extends Screen {
  update(): void {
    const hero = this.add(new Entity());
    hero.team = hero.parent?.team;
    hero.screen.game.difficulty = 2;
    this.input.pressed('jump');
    // @ts-expect-error The game has declared its actions, and this is not one.
    this.input.pressed('jupm');
  }
}
