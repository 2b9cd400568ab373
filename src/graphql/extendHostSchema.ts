import {
  type DefinitionNode,
  type DocumentNode,
  extendSchema,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
  isScalarType,
  isSchema,
  Kind,
  OperationTypeNode,
  parse,
} from 'graphql';
import { badInput } from '../base/errors.js';
import { asRootExtension } from './typeDefs.js';
import type { SchemaModule } from './types.js';

const ROOTS = [
  [OperationTypeNode.QUERY, 'Query'],
  [OperationTypeNode.MUTATION, 'Mutation'],
] as const;

/** A new schema with the host's types and resolvers, and ours. The host's own is left as it was. */
export function extendHostSchema(host: GraphQLSchema, { typeDefs, resolvers }: SchemaModule): GraphQLSchema {
  if (!isSchema(host)) {
    throw badInput('extendSchema takes a GraphQLSchema, such as the result of builder.toSchema().');
  }
  checkNamesAreFree(host, typeDefs);
  const definitions = [...missingRoots(host), ...typeDefs.definitions.map(asRootExtension)];
  const schema = extendSchema(host, { kind: Kind.DOCUMENT, definitions });
  for (const [name, resolver] of Object.entries(resolvers)) {
    const type = schema.getType(name);
    if (isScalarType(type)) {
      const { serialize, parseValue, parseLiteral } = resolver;
      Object.assign(type, { serialize, parseValue, parseLiteral });
    } else if (isObjectType(type)) {
      for (const field of Object.values(type.getFields())) {
        if (!Object.hasOwn(resolver, field.name)) continue;
        field.resolve = resolver[field.name] as GraphQLFieldResolver<unknown, unknown>;
      }
    }
  }
  return schema;
}

function missingRoots(host: GraphQLSchema): readonly DefinitionNode[] {
  return ROOTS.flatMap(([operation, name]) => {
    const root = host.getRootType(operation);
    if (!root) return parse(`type ${name} extend schema { ${operation}: ${name} }`).definitions;
    // The access rules and the limits know fields by their type's name.
    if (root.name !== name)
      throw badInput(`The schema's ${operation} type is ${root.name}. Name it ${name}.`);
    return [];
  });
}

function checkNamesAreFree(host: GraphQLSchema, typeDefs: DocumentNode): void {
  const taken = typeDefs.definitions.map(asRootExtension).flatMap((node) => {
    const type = 'name' in node && node.name ? host.getType(node.name.value) : undefined;
    if (!type) return [];
    if (node.kind !== Kind.OBJECT_TYPE_EXTENSION || !isObjectType(type)) return [type.name];
    const shared = node.fields!.filter(({ name }) => name.value in type.getFields());
    return shared.map(({ name }) => `${type.name}.${name.value}`);
  });
  if (taken.length > 0) {
    throw badInput(`The schema already has ${taken.join(', ')}, which Understudy defines too. Rename yours.`);
  }
}
