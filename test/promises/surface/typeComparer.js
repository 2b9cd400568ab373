// Assignability alone is too lenient: it compares a method's parameters either way round, and misses an optional
// key that has gone. So this walks down to the plain types, and asks the compiler about those.
import ts from 'typescript';

/** Which way a value travels, seen from the program that uses the package. */
export const [RECEIVED, PASSED] = ['received', 'passed'];
const opposite = (way) => (way === RECEIVED ? PASSED : RECEIVED);

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const isOptional = (property) => property.flags & ts.SymbolFlags.Optional;
const isPublic = ({ valueDeclaration: node, name }) =>
  !name.startsWith('#') && !(node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);

/** Returns a function that lists the ways in which the type `now` fails a program written for `old`. */
export function typeComparer(program) {
  const checker = program.getTypeChecker();
  const underWay = [];

  const isForeign = ({ symbol }) =>
    symbol?.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class) &&
    symbol.declarations
      .map((node) => node.getSourceFile())
      .some(
        (file) => program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file),
      );
  const isOurObject = (type) =>
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isForeign(type);
  const isReadonlyArray = (type) => type.symbol.name === 'ReadonlyArray';
  const changed = (old, now, path) => [
    `${path} was ${checker.typeToString(old)} and is ${checker.typeToString(now)}`,
  ];

  function compare(old, now, way, path) {
    if (old === now || underWay.some((pair) => pair.old === old && pair.now === now && pair.way === way))
      return [];
    if (way === RECEIVED && old.flags & ts.TypeFlags.Void) return [];
    underWay.push({ old, now, way });
    const breaks = (old.isUnion() || now.isUnion() ? compareUnions : compareSingle)(old, now, way, path);
    underWay.pop();
    return breaks;
  }

  /** A result may gain a further literal, as a GraphQL enum may, but must not lose one. */
  function compareUnions(old, now, way, path) {
    const [olds, nows] = [membersOf(old), membersOf(now)];
    const closest = (attempts) => {
      if (attempts.some((breaks) => breaks.length === 0)) return [];
      return attempts.find(([first]) => !first.startsWith(`${path} was `)) ?? changed(old, now, path);
    };
    const isFurther = (type) => type.isLiteral() && olds.some(({ flags }) => flags === type.flags);
    const kept = (way === PASSED ? olds : olds.filter((type) => type.isLiteral())).flatMap((each) =>
      closest(nows.map((other) => compare(each, other, PASSED, path))),
    );
    const known = (way === PASSED ? [] : nows.filter((type) => !isFurther(type))).flatMap((each) =>
      closest(olds.map((other) => compare(other, each, RECEIVED, path))),
    );
    return [...new Set([...kept, ...known])];
  }

  function compareSingle(old, now, way, path) {
    const [from, to] = way === PASSED ? [old, now] : [now, old];
    if (old.isTypeParameter() && now.isTypeParameter()) {
      const [was, is] = [old, now].map((type) => type.getConstraint() ?? checker.getUnknownType());
      return compare(was, is, PASSED, path);
    }
    // The compiler relates no two conditional types that wait for their argument, so they go branch by branch.
    if (old.flags & now.flags & ts.TypeFlags.Conditional) {
      const [was, is] = [old, now].map(({ root }) => root.node);
      if (['checkType', 'extendsType'].some((part) => was[part].getText() !== is[part].getText()))
        return changed(old, now, path);
      return ['trueType', 'falseType'].flatMap((branch) =>
        compare(...[was, is].map((node) => checker.getTypeFromTypeNode(node[branch])), way, path),
      );
    }
    if (old.flags & now.flags & ts.TypeFlags.IndexedAccess)
      return ['objectType', 'indexType'].flatMap((part) => compare(old[part], now[part], way, path));
    if (isOurObject(old) && isOurObject(now)) return compareObjects(old, now, way, path);
    if (
      way === RECEIVED &&
      now.isIntersection() &&
      now.types.some((part) => compare(old, part, way, path).length === 0)
    )
      return [];
    const areArrays = checker.isArrayType(old) && checker.isArrayType(now);
    if (areArrays ? isReadonlyArray(to) || !isReadonlyArray(from) : old.target && old.target === now.target) {
      const [olds, nows] = [old, now].map((type) => checker.getTypeArguments(type));
      return olds.flatMap((each, n) => compare(each, nows[n], way, `${path}<>`));
    }
    return checker.isTypeAssignableTo(from, to) ? [] : changed(old, now, path);
  }

  function compareObjects(old, now, way, path) {
    const propertiesOf = (type) =>
      new Map(
        type
          .getProperties()
          .filter(isPublic)
          .map((each) => [each.name, each]),
      );
    const [olds, nows] = [propertiesOf(old), propertiesOf(now)];
    const kept = [...olds].flatMap(([name, property]) =>
      nows.has(name)
        ? compare(
            checker.getTypeOfSymbol(property),
            checker.getTypeOfSymbol(nows.get(name)),
            way,
            `${path}.${name}`,
          )
        : [`${path}.${name} was removed`],
    );
    const demanded = [...nows]
      .filter(([name, property]) => way === PASSED && !olds.has(name) && !isOptional(property))
      .map(([name]) => `${path}.${name} is now required`);
    const indexed = checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const index = checker.getIndexInfosOfType(now).find((each) => each.keyType === keyType);
      return index ? compare(type, index.type, way, `${path}[]`) : [`${path}[] was removed`];
    });
    const called = [ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) =>
      checker.getSignaturesOfType(old, kind).flatMap((signature) => {
        const attempts = checker
          .getSignaturesOfType(now, kind)
          .map((each) => compareCalls(signature, each, way, path));
        return attempts.sort((a, b) => a.length - b.length)[0] ?? [`${path}() was removed`];
      }),
    );
    return [...kept, ...demanded, ...indexed, ...called];
  }

  /** A rest parameter of a tuple type stands for each of its elements. */
  function parametersOf(signature) {
    return signature.parameters.flatMap((parameter) => {
      const { name, valueDeclaration: node } = parameter;
      if (!node.dotDotDotToken) return { name, needed: !checker.isOptionalParameter(node) };
      const flags = checker.getTypeOfSymbol(parameter).target?.elementFlags ?? [ts.ElementFlags.Rest];
      return flags.map((flag) => ({ name, needed: flag & ts.ElementFlags.Required }));
    });
  }

  function compareCalls(old, now, way, path) {
    const [olds, nows] = [parametersOf(old), parametersOf(now)];
    const kept = olds.flatMap(({ name }, n) => {
      const [was, is] = [old, now].map((signature) => signature.getTypeParameterAtPosition(n));
      return nows[n] ? compare(was, is, opposite(way), `${path}(${name})`) : [`${path}(${name}) was removed`];
    });
    // The program's own callback may ignore a further argument.
    const demanded = nows
      .slice(olds.length)
      .filter(({ needed }) => needed && way === RECEIVED)
      .map(({ name }) => `${path}(${name}) is now required`);
    return [...kept, ...demanded, ...compare(old.getReturnType(), now.getReturnType(), way, `${path}()`)];
  }

  return compare;
}
