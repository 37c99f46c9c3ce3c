/**
 * Has each class report what runs as its objects are set up. A top-level class also hands itself to the page, which keeps
 * the first version for good and changes that in place.
 *
 *     class Bat extends Foe {       class Bat extends __hot().value(0, () => ({ base: Foe })).base {
 *                                     static { __class_Bat = __hot().defined(1, this); }
 *       static count = 0;             static count = __hot().value(2, () => ({ count: 0 })).count;
 *       #hp = roll();                 #hp = __hot().setPrivate(__private0, this, __hot().field(3, this, () => roll()));
 *                                     constructor(...given) { <pass on to a newer version, or> super(...given); }
 *     }                             }
 */
import { isFunction, signBetween, type Syntax } from '../../syntax.js';
import { isLiteral } from '../analysis/usage.js';
import { type ClassUnit, type FieldFacts, type MemberFacts } from '../facts.js';
import { type Draft, HOT, quote } from './draft.js';
import { addFunctionPiece, memberName, takeAnything } from './functions.js';
import { identityOf, privateSymbol } from './references.js';

/** Rewrites what is inside a node. For a function it returns the number of its piece. */
export type Visit = (node: Syntax, label: string) => number | undefined;

/** What stands for the unit of a class that is not at the top level, and for the piece of a constructor that is not written. */
const NONE = -1;

function initialiserOf({ value }: Syntax): FieldFacts['initialiser'] {
  if (!value) return 'none';
  return isLiteral(value) ? 'literal' : 'other';
}

function lengthOf(parameters: readonly Syntax[]): number {
  const optional = parameters.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  return optional < 0 ? parameters.length : optional;
}

export class ClassRewrite {
  /** Its number among the module's units. */
  readonly unit: number = NONE;
  readonly #draft: Draft;
  readonly #node: Syntax;
  readonly #visit: Visit;
  readonly #label: string;
  readonly #facts: ClassUnit | null = null;
  /** For each field, a function that gives its first value. Live objects get new fields from these. */
  readonly #makers: string[] = [];

  constructor(draft: Draft, node: Syntax, label: string, visit: Visit) {
    this.#draft = draft;
    this.#node = node;
    this.#visit = visit;
    this.#label = label;
    const name = draft.named.get(node);
    if (node.superClass) this.#rewriteBase(node.superClass, name);
    if (name === undefined) return;
    const keys = node.body.body.filter(({ computed }) => computed).map(({ key }) => key);
    const parts = keys.flatMap((key) => draft.usages.eagerParts(key));
    const piece = draft.addPiece(draft.usages.piece(parts, draft.keys.ofAll(keys), label));
    this.#facts = { type: 'class', name, piece, constructorKey: '', constructorLength: 0, methods: [], fields: [] };
    this.unit = draft.addUnit(this.#facts);
  }

  run(): void {
    const { body, superClass } = this.#node;
    for (const member of body.body) this.#rewriteMember(member);
    const first: string[] = [];
    const last: string[] = [];
    if (this.#facts) {
      first.push(`static { ${identityOf(this.#facts.name)} = ${HOT}.defined(${this.unit}, this); }`);
      last.push(`[${HOT}.fieldMakers]() { return [${this.#makers.join(', ')}]; }`);
    }
    const hasPrivateMethods = this.#facts?.methods.some(({ name }) => name.startsWith('#'));
    if (superClass || hasPrivateMethods) first.push(`#__made = ${HOT}.made(${this.unit}, this, ${hasPrivateMethods});`);
    if (!body.body.some(({ kind }) => kind === 'constructor')) {
      const [before, after] = this.#aroundConstructor();
      last.push(`constructor(...__given) { ${before} ${superClass ? 'super(...__given);' : ''} ${after} }`);
    }
    this.#draft.wrapInside(body, first.join(' '), `; ${last.join(' ')}`);
  }

  #rewriteBase(base: Syntax, owner: string | undefined): void {
    const draft = this.#draft;
    this.#visit(base, this.#label);
    if (owner === undefined) return;
    const unit = draft.addUnit({ type: 'base', owner, piece: draft.addPieceOf(base, this.#label) });
    draft.wrap(base, ` ${HOT}.value(${unit}, () => ({ base: (0, `, ') })).base');
  }

  #rewriteMember(member: Syntax): void {
    const draft = this.#draft;
    if (member.type === 'StaticBlock') return this.#rewriteStaticBlock(member);
    const name = memberName(draft, member);
    const facts = { name, isComputed: name.startsWith('[') && member.computed, isStatic: member.static };
    const label = this.#facts ? `${this.#label}.${name}` : this.#label;
    if (member.computed) this.#visit(member.key, this.#label);
    if (facts.isComputed && this.#facts)
      draft.wrap(member.key, `${HOT}.computedKey(${this.unit}, ${quote(name)}, (`, '))');
    if (member.kind === 'constructor') this.#rewriteConstructor(member.value!, label);
    else if (member.type === 'MethodDefinition') this.#rewriteMethod(member, facts, label);
    else this.#rewriteField(member, facts, label);
  }

  #rewriteStaticBlock(block: Syntax): void {
    const draft = this.#draft;
    for (const statement of block.body) this.#visit(statement, this.#label);
    if (!this.#facts) return;
    const unit = draft.addStatement(block, this.#label);
    const start = signBetween(draft.code, '{', block.start, block.end);
    draft.wrapInside({ ...block, start }, `if (${HOT}.statement(${unit})) { try {`, `} finally { ${HOT}.done(); } }`);
  }

  #aroundConstructor(piece = NONE): [before: string, after: string] {
    const passOn = `if (${HOT}.isReplaced(${this.unit})) return ${HOT}.construct(${this.unit}, arguments, new.target);`;
    const before = `${this.#facts ? passOn : ''} ${HOT}.beginsConstructor(${this.unit}, ${piece}, new.target, arguments); try {`;
    return [before, `} finally { ${HOT}.endsConstructor(); }`];
  }

  #rewriteConstructor(constructor: Syntax, label: string): void {
    const draft = this.#draft;
    const { params, body } = constructor;
    for (const part of [...params, body]) this.#visit(part, label);
    const [before, after] = this.#aroundConstructor(addFunctionPiece(draft, constructor, label));
    if (this.#facts) {
      this.#facts.constructorKey = draft.keys.of(constructor);
      this.#facts.constructorLength = lengthOf(params);
    }
    if (!this.#facts || takeAnything(params)) return draft.wrapInside(body, before, after);
    // These parameters must not be evaluated in a version that only passes the call on. So they become an arrow's.
    const closing = signBetween(draft.code, ')', params.at(-1)!.end, body.start);
    draft.text.update(closing, body.start + 1, ') => {');
    draft.wrap(constructor, `(...__given) { ${before} return (`, `)(...__given); ${after} }`);
  }

  #rewriteMethod(member: Syntax, facts: MemberFacts, label: string): void {
    const draft = this.#draft;
    const piece = this.#visit(member.value!, label)!;
    if (!this.#facts) return;
    const slot = member.kind === 'get' || member.kind === 'set' ? member.kind : 'value';
    this.#facts.methods.push({ ...facts, slot, piece });
    if (member.key.type !== 'PrivateIdentifier') return;
    draft.text.update(member.key.start, member.key.end, `[${privateSymbol(draft, this.#facts.name, facts.name)}]`);
  }

  #rewriteField(field: Syntax, facts: MemberFacts, label: string): void {
    const draft = this.#draft;
    const { value } = field;
    if (value) this.#visit(value, label);
    // What is added around the value is gathered here, since a field may have no value to put it around.
    let [before, after] = ['', ''];
    if (!field.static) {
      const isPlain = !value || isLiteral(value) || isFunction(value);
      if (value && (!isPlain || this.#isPrivate(field))) draft.keepName(value, facts.name);
      if (!isPlain)
        draft.wrap(value, `${HOT}.field(${this.unit}, ${draft.addPieceOf(value, label)}, this, () => (`, '))');
      this.#noteField(field, facts);
    } else if (this.#facts) {
      const piece = draft.addPieceOf(value ?? field.key, label);
      const shape = value ? draft.usages.shapeOf(value) : {};
      const unit = draft.addUnit({ type: 'static', owner: this.#facts.name, member: facts, piece, shape });
      before = `${HOT}.value(${unit}, () => ({ ${quote(facts.name)}: (`;
      after = `) }))[${quote(facts.name)}]`;
    }
    if (this.#isPrivate(field)) {
      before = `${HOT}.setPrivate(${privateSymbol(draft, this.#facts!.name, facts.name)}, this, (${before}`;
      after = `${after}))`;
    }
    const hasSemicolon = draft.code[field.end - 1] === ';';
    if (value) draft.wrap(value, before, after);
    else if (before) draft.text.appendLeft(field.end - Number(hasSemicolon), ` = ${before}undefined${after}`);
    if (!hasSemicolon) draft.text.appendLeft(field.end, ';');
  }

  #isPrivate({ key }: Syntax): boolean {
    return this.#facts !== null && key.type === 'PrivateIdentifier';
  }

  #noteField(field: Syntax, facts: MemberFacts): void {
    if (!this.#facts) return;
    const { keys, text } = this.#draft;
    const { value } = field;
    this.#facts.fields.push({ ...facts, key: value ? keys.of(value) : '', initialiser: initialiserOf(field) });
    const source = value ? text.slice(value.start, value.end) : 'undefined';
    this.#makers.push(`() => ({ ${quote(facts.name)}: (${source}) })[${quote(facts.name)}]`);
  }
}
