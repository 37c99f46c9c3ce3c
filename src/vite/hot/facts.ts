/**
 * What the server finds out about a module and tells the page, as plain data.
 *
 * A module is seen in two ways. Its *units* are what its top level does, in order: a declaration, a static field, a statement.
 * Its *pieces* are the stretches of code that run as one: each function, each field's initialiser, and each unit. A piece
 * does not include the functions inside it, which run at other times.
 */

/** A top-level name and the keys that follow it: `CONFIG.hero.speed` is `['CONFIG', 'hero', 'speed']`. */
export type Path = readonly string[];

export interface Usage {
  /** Differs if the code does, or if a name in it has come to mean something else. Comments and layout do not count. */
  key: string;
  /** The top-level names that it mentions. */
  reads: Path[];
}

export interface PieceFacts extends Usage {
  /** What users would call it, or the thing that it is in: `spawn`, `Hero.start`. */
  label: string;
  /** Each `x` of `this.x`. */
  members: string[];
  /** Each `x` of `anything.x`. */
  properties: string[];
  /** Those of its `reads` that it assigns to, or calls a method such as `push` on. */
  writes: Path[];
  /** The keys of the functions around it whose variables it assigns to. */
  keepsStateIn: string[];
  /** It uses the page or its timers, or changes a global. */
  touchesPage: boolean;
  startsGame: boolean;
  /** It hands over a callback that is to finish its work, as to `then`. */
  defers: boolean;
  /** It awaits, so not all that it does is done in one go. */
  isAsync: boolean;
  /** If it returns a result that it has kept, where it keeps it: `this`, a top-level name, or an empty text for a closure. */
  keepsResultsIn?: string;
  /** For a top-level function, or a method of a top-level class. */
  callable?: Callable;
}

/** Decides whether an old function can pass its calls on to a new one. */
export interface Callable {
  /** The same in each version of the module. */
  id: string;
  /** Arrow or not, async or not, generator or not. */
  kind: string;
  /** The key of its parameters. */
  parameters: string;
  /** To which functions of its kind it can pass a call on. */
  passesTo: 'any' | 'same parameters' | 'none';
}

/** An object or array that is written out, or with no `parts` any other expression. Plain literals are left out. */
export interface Shape {
  usage?: Usage;
  /** It calls something, and so may make objects of its own. */
  calls?: boolean;
  parts?: [key: string, shape: Shape][];
}

export interface MemberFacts {
  /** `hp`, `#hp`, or for a computed key its source in brackets. */
  name: string;
  isComputed: boolean;
  isStatic: boolean;
}

export interface MethodFacts extends MemberFacts {
  /** Where a property's descriptor has it. */
  slot: 'value' | 'get' | 'set';
  piece: number;
}

export interface FieldFacts extends MemberFacts {
  key: string;
  initialiser: 'none' | 'literal' | 'other';
}

export interface ValueUnit {
  type: 'value';
  names: string[];
  piece: number;
  shape: Shape;
}

export interface StaticUnit {
  type: 'static';
  owner: string;
  member: MemberFacts;
  piece: number;
  shape: Shape;
}

/** What a class extends. */
export interface BaseUnit {
  type: 'base';
  owner: string;
  piece: number;
}

export interface FunctionUnit {
  type: 'function';
  name: string;
  /** It is a declaration, and not the value of a variable. */
  isHoisted: boolean;
  piece: number;
}

export interface ClassUnit {
  type: 'class';
  name: string;
  /** Its computed keys. */
  piece: number;
  /** The key of its constructor, which is empty if it has none, and the constructor's `length`. */
  constructorKey: string;
  constructorLength: number;
  methods: MethodFacts[];
  /** Those of its instances. */
  fields: FieldFacts[];
}

/** Something that can run only once: a plain statement, a static block, a declaration that awaits. */
export interface StatementUnit {
  type: 'statement';
  /** How it begins. */
  excerpt: string;
  piece: number;
}

export type UnitFacts = ValueUnit | StaticUnit | BaseUnit | FunctionUnit | ClassUnit | StatementUnit;

/** A file of the project that the module imports from. */
export interface Source {
  id: string;
  /** JSON, an image's address, a shader's text: anything that is no script. */
  isData: boolean;
}

/** A name in another module. `*` is the module itself. */
export interface Link {
  from: string;
  name: string;
}

export interface Links {
  sources: Source[];
  /** By local name. Imports from packages are left out. */
  imports: Record<string, Link>;
  /** By exported name: a local name, or what is passed on. */
  exports: Record<string, string | Link>;
  /** The modules of `export * from`. */
  stars: string[];
  /** The packages that it imports only for what they do. */
  effects: string[];
}

/** `new Level(...)`, with what each argument is made from. */
export interface Construction {
  callee: Path;
  arguments: Usage[];
}

/** Code that fills a top-level variable if that is empty. */
export interface Cache extends Usage {
  name: string;
}

export interface ModuleFacts extends Links {
  /** The file, from the project's root. */
  id: string;
  /** Differs if its text does. */
  key: string;
  units: UnitFacts[];
  pieces: PieceFacts[];
  constructions: Construction[];
  caches: Cache[];
}

/** The variable that holds a default export which has no name. */
export const DEFAULT_EXPORT = '__default';

/** What users would call a top-level name. */
export function labelOf(name: string): string {
  return name === DEFAULT_EXPORT ? 'default' : name;
}

/** The hooks that run once, as a buffer or an entity is set up. */
export const SETUP_HOOKS: readonly string[] = ['start', 'load'];
