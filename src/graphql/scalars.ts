import { GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { isObject } from '../base/isObject.js';
import { AN_INSTANT, parseInstant } from './parseInstant.js';
import { publicError } from './publicError.js';

function parseTime(value: unknown): Date {
  const time = parseInstant(value);
  if (time) return time;
  throw publicError('BAD_USER_INPUT', `RecommenderDateTime takes ${AN_INSTANT}.`);
}

function parseObject(value: unknown): object {
  if (isObject(value)) return value;
  throw publicError('BAD_USER_INPUT', 'RecommenderJSON takes an object, such as {"year": 1979}.');
}

export const scalars = {
  RecommenderDateTime: new GraphQLScalarType({
    name: 'RecommenderDateTime',
    description: 'An ISO 8601 instant.',
    serialize: (value) => new Date(value as Date).toISOString(),
    parseValue: parseTime,
    parseLiteral: (node) => parseTime(valueFromASTUntyped(node)),
  }),
  RecommenderJSON: new GraphQLScalarType({
    name: 'RecommenderJSON',
    description: 'Any JSON object.',
    parseValue: parseObject,
    parseLiteral: (node, variables) => parseObject(valueFromASTUntyped(node, variables)),
  }),
};
