// The steps from which the story is made. Each shows one box of dialogue.
import type { Animation, Script } from 'tanager';
import { Dialogue } from 'tanager/ui';
import type { Art } from './assets.js';
import type { Item } from './items.js';
import type { Place } from './place.js';
import { localeOf, type Message } from './words.js';

export type Who = 'elder' | 'pedlar' | 'child' | 'shepherd' | 'sheep' | 'mole';

function portraitOf(art: Art, who: Who): Animation {
  return who === 'mole' ? art.mole.animation('glare') : art.folk.animation(who);
}

/** The box keeps to the half of the view that the hero is not in. */
function anchorIn({ camera, hero, game }: Place): 'top' | 'bottom' {
  return camera.toView(hero).y > game.height * 0.6 ? 'top' : 'bottom';
}

/** Gives the answer that was chosen. One that `needs` an item is disabled while the bag lacks it. */
export function* ask<const A extends Message>(
  place: Place,
  who: Who,
  line: Message,
  answers: A[],
  needs: Partial<Record<NoInfer<A>, Item>> = {},
): Script<A | undefined> {
  const locale = localeOf(place.game);
  const choices = answers.map((value) => {
    const item = needs[value];
    return { label: locale.text(value), value, disabled: item !== undefined && place.journey.bag[item] === 0 };
  });
  const speaker = locale.text(`${who}.name`);
  const portrait = portraitOf(place.art, who);
  return yield* place.push(
    new Dialogue<A>(locale.markup(line), { speaker, portrait, choices, anchor: anchorIn(place) }),
  );
}

export function* say(place: Place, who: Who, line: Message): Script {
  yield* ask(place, who, line, []);
}

export function* narrate(place: Place, line: Message): Script {
  yield* place.push(new Dialogue(localeOf(place.game).markup(line), { anchor: anchorIn(place) }));
}

export function* give(place: Place, item: Item): Script {
  const locale = localeOf(place.game);
  const speaker = locale.text(`items.${item}.name`);
  const portrait = place.art.icons.animation(item);
  place.journey.bag[item]++;
  place.sounds.treasure.play();
  yield* place.push(new Dialogue(locale.text(`items.${item}.note`), { speaker, portrait, anchor: anchorIn(place) }));
}

export function* pay(place: Place, count: number): Script {
  const words = localeOf(place.game).markup('found.coins', { count });
  place.journey.coins += count;
  place.sounds.treasure.play();
  yield* place.push(new Dialogue(words, { portrait: place.art.icons.animation('coins'), anchor: anchorIn(place) }));
}
