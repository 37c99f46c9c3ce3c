/** Thrown when an edit cannot be made in place. The message goes on from "Restarted, because". */
export class Restart extends Error {}

/** For what one file cannot do. */
export function restartFor(moduleId: string, why: string): Restart {
  return new Restart(`${moduleId} cannot be changed in place: ${why}.`);
}

/** Thrown, before anything has changed, when the files do not fit together yet. The next save may mend that. */
export class Unfinished extends Error {}
