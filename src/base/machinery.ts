/**
 * A static member under this key says that the fields of a class are the engine's workings and no part of a game's state.
 *
 * The state hash of a recording follows a game's fields wherever they lead, and stops at such an object. So its fields may
 * differ from machine to machine and change from release to release. Every class that a game can keep in a field has the
 * mark, except entities and plain values such as `Rect`.
 */
export const machinery = Symbol('machinery');

/** Such a class has a method under this key if it keeps what the game's callbacks gave. It is called after a hot edit. */
export const afterEdit = /* @__PURE__ */ Symbol('afterEdit');

/** An object that a `Timeline` has wound back is told by a method under this key, once all else is back too. */
export const afterRewind = /* @__PURE__ */ Symbol('afterRewind');
