/** Runs what the REPL sends, and describes the result. */

const AsyncFunction = (async () => {}).constructor as new (...source: string[]) => (scope: object) => Promise<unknown>;
const MOST_ITEMS = 30;

/** The REPL's own variables. */
const variables = Object.create(null) as Record<string, unknown>;

export function describeValue(value: unknown, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return `[${String(value).startsWith('class') ? 'class' : 'function'} ${value.name}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  const name = (value.constructor as { name: string } | undefined)?.name ?? 'Object';
  const isList = Array.isArray(value) || value instanceof Set || value instanceof Map || ArrayBuffer.isView(value);
  if (depth === 0) return `[${name}]`;
  const items = isList
    ? Array.from(value as Iterable<unknown>).map((item) => ['', item] as const)
    : Object.entries(value).map(([key, item]) => [`${key}: `, item] as const);
  const parts = items.slice(0, MOST_ITEMS).map(([label, item]) => label + describeValue(item, depth - 1));
  if (items.length > MOST_ITEMS) parts.push(`and ${items.length - MOST_ITEMS} more`);
  const body = parts.join(', ').length > 70 ? `\n${parts.join(',\n').replace(/^/gm, '  ')}\n` : ` ${parts.join(', ')} `;
  return `${name === 'Object' || name === 'Array' ? '' : `${name} `}${isList ? `[${body}]` : `{${body}}`}`;
}

/** `body` returns the result, and assigns to the `declared` names. */
export async function evaluate(body: string, declared: readonly string[], context: object): Promise<string> {
  for (const name of declared) variables[name] ??= undefined;
  const run = new AsyncFunction('__scopes', `with (__scopes[0]) with (__scopes[1]) { ${body}\n}`);
  variables._ = await run([context, variables]);
  return describeValue(variables._);
}

/** The names that could follow a path such as `game.stack`. */
export function namesAfter(path: readonly string[], context: object): string[] {
  const scope = Object.setPrototypeOf({ ...context, ...variables }, globalThis) as object;
  const names = new Set<string>();
  const start = path.reduce<unknown>(
    (object, key) =>
      object === scope && !Object.hasOwn(scope, key)
        ? Reflect.get(globalThis, key)
        : Reflect.get(Object(object) as object, key),
    scope,
  );
  for (
    let object = Object(start) as object | null;
    object && object !== Object.prototype;
    object = Object.getPrototypeOf(object) as object | null
  ) {
    for (const name of Object.getOwnPropertyNames(object))
      if (/^[a-z_$]/i.test(name) && name !== 'constructor') names.add(name);
  }
  return [...names].sort();
}
