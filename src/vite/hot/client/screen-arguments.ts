import type { Buffer } from '../../../index.js';
import type { Construction } from '../facts.js';
import { argumentsOf } from './given-arguments.js';
import { isObject } from './made.js';
import type { Program } from './program.js';
import type { Update } from './update.js';

export interface OutdatedArgument {
  cause: string;
  /** Whether the buffer will be restarted with what a fresh start would give it. */
  isRenewed: boolean;
}

/**
 * The restart key makes a buffer again with the arguments that it had, and those may come from edited code, as in
 * `new Level(LEVELS[2])`. Where the update shows what stands in an argument's place now, that is kept for the restart.
 */
export function renewArguments(program: Program, { changes, oldFacts }: Update, buffer: Buffer): OutdatedArgument[] {
  const given = argumentsOf(buffer);
  const original = [...given];
  const outdated: OutdatedArgument[] = [];
  for (const { id, facts } of program.modules.values()) {
    const makesIt = ({ callee }: Construction): boolean =>
      program.resolve(id, callee).some((target) => program.valueAt(target) === buffer.constructor);
    const textOf = (site: Construction): string => site.arguments.map(({ key }) => key).join();
    const texts = facts.constructions.filter(makesIt).map(textOf);
    const sites = (oldFacts.get(id) ?? facts).constructions.filter(makesIt);
    for (const site of sites.filter((each) => each.arguments.length === given.length)) {
      if (!texts.includes(textOf(site)))
        outdated.push({ cause: `the arguments of ${buffer.constructor.name}`, isRenewed: false });
      for (const [i, usage] of site.arguments.entries()) {
        const cause = changes.inReach(id, usage);
        if (!cause) continue;
        // Two numbers may be equal by chance.
        const isRenewed =
          (isObject(original[i]) || typeof original[i] === 'string') && changes.successors.has(original[i]);
        if (isRenewed) given[i] = changes.successors.get(original[i]);
        outdated.push({ cause, isRenewed });
      }
    }
  }
  return outdated;
}
