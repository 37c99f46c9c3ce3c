// Who says what. Three choices count: the terms of the quest decide the hero's reward, feeding the shepherd earns
// the wool, and only with the wool can the mole be made a friend. The ending tells of the first and the last.
import { fade, type Script } from 'tanager';
import { Ending } from './ending.js';
import { heal } from './journey.js';
import type { Place } from './place.js';
import { Shop } from './shop.js';
import { ask, give, pay, say, type Who } from './speech.js';

const FEE = 15;

function* elder(place: Place): Script {
  const { journey } = place;
  if (journey.bag.bell > 0) {
    yield* say(place, 'elder', 'elder.thanks');
    journey.isOver = true;
    place.replace(new Ending(), { transition: fade({ duration: 1.2 }) });
    return;
  }
  if (journey.promise) return yield* say(place, 'elder', journey.bag.lamp > 0 ? 'elder.onward' : 'elder.lamp');

  const answer = yield* ask(place, 'elder', 'elder.plea', ['elder.forLove', 'elder.forPay', 'elder.later']);
  if (answer === 'elder.forLove') {
    yield* say(place, 'elder', 'elder.blessing');
    journey.promise = 'love';
    yield* give(place, 'charm');
    heal(journey, Infinity);
  } else if (answer === 'elder.forPay') {
    yield* say(place, 'elder', 'elder.bargain');
    journey.promise = 'pay';
    yield* pay(place, FEE);
  }
  yield* say(place, 'elder', journey.promise ? 'elder.lamp' : 'elder.waiting');
}

function* pedlar(place: Place): Script {
  yield* say(place, 'pedlar', 'pedlar.greeting');
  yield* place.push(new Shop());
}

function* shepherd(place: Place): Script {
  const { journey } = place;
  if (journey.fedShepherd) return yield* say(place, 'shepherd', 'shepherd.key');
  const answer = yield* ask(place, 'shepherd', 'shepherd.hungry', ['shepherd.share', 'shepherd.refuse'], {
    'shepherd.share': 'apple',
  });
  if (answer !== 'shepherd.share') return yield* say(place, 'shepherd', 'shepherd.key');
  yield* say(place, 'shepherd', 'shepherd.secret');
  journey.bag.apple--;
  journey.fedShepherd = true;
  yield* give(place, 'wool');
}

function* mole(place: Place): Script {
  const { journey } = place;
  const answer = yield* ask(place, 'mole', 'mole.beaten', ['mole.offer', 'mole.banish', 'mole.later'], {
    'mole.offer': 'wool',
  });
  if (answer === 'mole.later') return;
  const isFriend = answer === 'mole.offer';
  yield* say(place, 'mole', isFriend ? 'mole.grateful' : 'mole.bitter');
  if (isFriend) journey.bag.wool--;
  journey.verdict = isFriend ? 'friend' : 'exile';
  yield* give(place, 'bell');
  place.travel(null);
}

export const TALKS: Record<Who, (place: Place) => Script> = {
  elder,
  pedlar,
  shepherd,
  mole,
  child: (place) => say(place, 'child', place.journey.verdict ? 'child.cheer' : 'child.hint'),
  sheep: (place) => say(place, 'sheep', 'sheep.bleat'),
};
