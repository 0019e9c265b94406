import ts from 'typescript';

/** Whether users' code gets a value of a type from us, or makes one and hands it over. */
export type Use = 'read' | 'write';

const OPPOSITE = { read: 'write', write: 'read' } as const;
const { Abstract, Private, Protected, Readonly } = ts.ModifierFlags;

/**
 * Compares a released type with today's, part by part. Assignability alone would let through a
 * lost optional field, a lost parameter and a narrowed parameter of a method.
 */
export class TypeComparison {
  /** The comparisons under way, at which a recursive type stops. */
  private readonly open: { old: ts.Type; now: ts.Type; use: Use }[] = [];

  constructor(private readonly checker: ts.TypeChecker) {}

  /** What would break code that uses `old` in this way. */
  compare(old: ts.Type, now: ts.Type, use: Use, path: string): string[] {
    if (old === now) return [];
    if (this.open.some((each) => each.old === old && each.now === now && each.use === use))
      return [];
    this.open.push({ old, now, use });
    const breaks = this.compareByKind(old, now, use, path);
    this.open.pop();
    return breaks;
  }

  /**
   * A union that is told apart by `kind` may gain a kind, as a set of names may. It must lose none,
   * and the newcomer must have every field that could be read without asking for the kind.
   */
  private isNewKind(member: ts.Type, now: ts.Type, old: ts.Type): boolean {
    const kindOf = (type: ts.Type): ts.Type | undefined => {
      const field = type.getProperty('kind');
      return field && this.checker.getTypeOfSymbol(field);
    };
    const [kind, oldKinds, kinds] = [member, old, now].map(kindOf);
    if (!kind || !oldKinds || !kinds || members(oldKinds).includes(kind)) return false;
    return (
      isNewName(kind, kinds, oldKinds) &&
      old.getProperties().every(({ name }) => member.getProperty(name))
    );
  }

  private compareByKind(old: ts.Type, now: ts.Type, use: Use, path: string): string[] {
    const { checker } = this;
    const [from, to] = use === 'read' ? [now, old] : [old, now];
    const unless = (fits: boolean): string[] =>
      fits ? [] : [`${path} was ${checker.typeToString(old)}, and is ${checker.typeToString(now)}`];

    if (old.isUnion() || now.isUnion()) {
      const fits = (source: ts.Type, target: ts.Type): boolean =>
        use === 'read'
          ? isNewName(source, now, old) ||
            this.isNewKind(source, now, old) ||
            this.compare(target, source, use, path).length === 0
          : this.compare(source, target, use, path).length === 0;
      return unless(members(from).every((one) => members(to).some((other) => fits(one, other))));
    }
    if (old.flags & now.flags & ts.TypeFlags.TypeParameter) {
      const [oldBound, nowBound] = [old, now].map(
        (type) => checker.getBaseConstraintOfType(type) ?? checker.getUnknownType(),
      );
      return this.compare(oldBound, nowBound, 'write', path);
    }
    if (isIndexedAccess(old) && isIndexedAccess(now)) {
      return [
        ...this.compare(old.objectType, now.objectType, use, path),
        ...this.compare(old.indexType, now.indexType, use, path),
      ];
    }
    // A numeric constant, such as a limit, may take another value.
    if (use === 'read' && old.isNumberLiteral() && now.isNumberLiteral()) return [];
    if (isReference(old) && isReference(now) && old.target === now.target) {
      const nowArguments = checker.getTypeArguments(now);
      return checker
        .getTypeArguments(old)
        .flatMap((type, index) => this.compare(type, nowArguments[index], use, `${path}[]`));
    }
    if (this.hasParts(old) && this.hasParts(now)) {
      return [
        ...this.compareMembers(old, now, use, path),
        ...this.compareSignatures(old, now, use, path),
      ];
    }
    return unless(checker.isTypeAssignableTo(from, to));
  }

  private hasParts(type: ts.Type): boolean {
    const isObject = (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
    const isBuiltIn = type.symbol?.valueDeclaration?.getSourceFile().hasNoDefaultLib;
    return isObject && !isBuiltIn && !this.checker.isArrayLikeType(type);
  }

  private compareMembers(old: ts.Type, now: ts.Type, use: Use, path: string): string[] {
    const { checker } = this;
    const [oldMembers, nowMembers] = [old, now].map((type) => {
      const visible = type.getProperties().filter((member) => !(modifiers(member) & Private));
      return new Map(visible.map((member) => [member.name, member]));
    });
    // It would only repeat what is said of the constructor's result.
    oldMembers.delete('prototype');

    const kept = Array.from(oldMembers, ([name, before]) => {
      const [after, place] = [nowMembers.get(name), `${path}.${name}`];
      if (!after) return [`${place} is gone`];
      if (modifiers(after) & ~modifiers(before) & (Abstract | Protected | Readonly))
        return [`${place} has become abstract, protected or read-only`];
      const types = [checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after)] as const;
      return this.compare(...types, use, place);
    });
    const added = Array.from(nowMembers, ([name, member]) => {
      const isOptional = member.flags & ts.SymbolFlags.Optional;
      const isOwed = use === 'write' ? !isOptional : modifiers(member) & Abstract;
      return isOwed && !oldMembers.has(name) ? [`${path}.${name} is new, and not optional`] : [];
    });
    const indexed = checker.getIndexInfosOfType(old).map(({ keyType, type }) => {
      const after = checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
      return after ? this.compare(type, after.type, use, `${path}[]`) : [`${path}[] is gone`];
    });
    return [...kept, ...added, ...indexed].flat();
  }

  private compareSignatures(old: ts.Type, now: ts.Type, use: Use, path: string): string[] {
    return [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      this.checker.getSignaturesOfType(old, kind).flatMap((before) => {
        // Any one of today's overloads will do.
        const [least = [`${path} cannot be called`]] = this.checker
          .getSignaturesOfType(now, kind)
          .map((after) => this.compareCalls(before, after, use, path))
          .sort((a, b) => a.length - b.length);
        return least;
      }),
    );
  }

  private compareCalls(old: ts.Signature, now: ts.Signature, use: Use, path: string): string[] {
    const { checker } = this;
    const kept = old.parameters.flatMap((before, index) => {
      const [after, place] = [now.parameters.at(index), `${path}(${before.name})`];
      if (!after) return [`${place} is gone`];
      const types = [checker.getTypeOfSymbol(before), checker.getTypeOfSymbol(after)] as const;
      if (use === 'read' && this.isOptional(before) && !this.isOptional(after))
        return [`${place} has become required`];
      // A parameter with a default takes `undefined`, though its type inside the function does not.
      const [oldType, nowType] = this.isOptional(after)
        ? types.map((type) => checker.getNullableType(type, ts.TypeFlags.Undefined))
        : types;
      return this.compare(oldType, nowType, OPPOSITE[use], place);
    });
    const added = now.parameters
      .slice(old.parameters.length)
      .filter((parameter) => use === 'read' && !this.isOptional(parameter))
      .map(({ name }) => `${path}(${name}) is new, and not optional`);
    const result = this.compare(old.getReturnType(), now.getReturnType(), use, `${path}()`);
    return [...kept, ...added, ...result];
  }

  private isOptional({ valueDeclaration: node }: ts.Symbol): boolean {
    if (!node || !ts.isParameter(node)) return false;
    return node.dotDotDotToken !== undefined || this.checker.isOptionalParameter(node);
  }
}

function members(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** A set of names, such as the kinds of violation, may grow as long as it loses none. */
function isNewName(member: ts.Type, now: ts.Type, old: ts.Type): boolean {
  const names = members(old).filter((type) => type.isStringLiteral());
  return (
    member.isStringLiteral() &&
    names.length > 0 &&
    names.every((name) => members(now).includes(name))
  );
}

function isIndexedAccess(type: ts.Type): type is ts.IndexedAccessType {
  return (type.flags & ts.TypeFlags.IndexedAccess) !== 0;
}

function isReference(type: ts.Type): type is ts.TypeReference {
  const { flags, objectFlags } = type as ts.ObjectType;
  return (flags & ts.TypeFlags.Object) !== 0 && (objectFlags & ts.ObjectFlags.Reference) !== 0;
}

/** A getter without a setter counts as read-only. */
function modifiers({ declarations, flags }: ts.Symbol): ts.ModifierFlags {
  // A member that comes through `Pick` or `Omit` has declarations, but no `valueDeclaration`.
  const node = declarations?.[0];
  const isGetter = (flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  return (node ? ts.getCombinedModifierFlags(node) : 0) | (isGetter ? Readonly : 0);
}
