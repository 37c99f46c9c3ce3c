import { all, animate, type Camera, type Screen, type Script, until, wait } from 'tanager';
import type { Sound } from 'tanager/audio';
import { Dialogue } from 'tanager/ui';
import type { Actor } from './cast.js';
import type { Hero } from './hero.js';

export interface Stage {
  screen: Screen;
  hero: Hero;
  owl: Actor;
  hoot: Sound;
}

function* owlSays({ screen, owl, hoot }: Stage, words: string, choices?: string[]): Script<string | undefined> {
  hoot.play({ bus: 'interface', pitchVariation: 0.08 });
  return yield* screen.push(new Dialogue(words, { speaker: 'Owl', portrait: owl.texture, choices, anchor: 'top' }));
}

const TALKS = [
  function* (stage: Stage): Script {
    yield* owlSays(stage, 'The storm blew out all three beacons, and the flock comes home tonight.');
    const answer = yield* owlSays(stage, 'Someone must carry a spark to each. Will you?', ['I will.', 'Why not you?']);
    yield* owlSays(
      stage,
      answer === 'I will.' ? 'Brave bird. Gather embers on the way.' : 'I am supervising. Off you go.',
    );
  },
  function* (stage: Stage): Script {
    yield* owlSays(stage, 'One burns. The second is down here, past pits too wide to jump.');
    yield* owlSays(stage, 'You do know that those are wings? Spread them as you fall.');
  },
  function* (stage: Stage): Script {
    yield* owlSays(stage, 'The light is going, and I can hear them over the sea.');
    yield* owlSays(stage, 'One more beacon, little one. I will meet you at the top.');
  },
];

export function follow(camera: Camera, hero: Hero): void {
  camera.follow(hero, { smoothing: 0.09, deadZone: { width: 12, height: 50 }, offset: { x: 24, y: 0 } });
}

/** The hero walks up to the owl, who talks and flies off. */
export function* meetOwl(stage: Stage, land: number): Script {
  const { hero, owl, screen } = stage;
  const { camera } = screen;
  const { zoom } = camera;
  yield* until(() => hero.x > owl.x - 64);
  hero.controller.enabled = false;
  hero.errand = owl.x - 26;
  camera.follow(null);
  const closeUp = { x: owl.x - 13, y: owl.y - 22, zoom: zoom * 2 };
  yield* all(
    animate(camera, closeUp, { ease: 'sineInOut' }),
    until(() => hero.errand === null && hero.body.onGround),
  );
  hero.flipX = false;
  yield* TALKS[land](stage);
  owl.play('owl flying');
  screen.tween(owl, { x: 320, y: -240 }, { mode: 'by', duration: 2.5, ease: 'quadIn', onComplete: () => owl.remove() });
  yield* wait(0.3);
  yield* animate(camera, { x: hero.x + 24, y: hero.y, zoom }, { duration: 0.7, ease: 'sineInOut' });
  follow(camera, hero);
  hero.controller.enabled = true;
}
