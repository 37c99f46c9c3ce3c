/** What the hints know of the public API. `api.ts` holds it, and a test writes that from the declarations. */

/** A function, a constructor, a method or a property. */
export interface MemberFacts {
  /** The class of its value, or of what it returns. `'argument'` is that of its first argument. */
  readonly gives?: string;
  /** It returns a step, which does nothing until a script reaches it. */
  readonly isStep?: true;
  /** For each argument that is options: its index, and the name of its list of options. */
  readonly options?: Readonly<Record<string, string>>;
}

export interface ClassFacts {
  readonly base?: string;
  /** Its constructor is called `new`. Members of which nothing is known are left out. */
  readonly members: Readonly<Record<string, MemberFacts>>;
}

export interface ApiFacts {
  readonly functions: Readonly<Record<string, MemberFacts>>;
  readonly classes: Readonly<Record<string, ClassFacts>>;
  /** Lists of names. One that begins with `+` stands for all of another list. */
  readonly options: Readonly<Record<string, readonly string[]>>;
}
