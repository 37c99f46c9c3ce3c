import { Agenda } from 'tanager';

/** An agenda of its own, and a function that runs ticks of it. */
export function ticker(dt = 1 / 60) {
  const agenda = new Agenda();
  const tick = (count = 1) => {
    for (let i = 0; i < count; i++) agenda.update(dt);
  };
  return { agenda, tick };
}
