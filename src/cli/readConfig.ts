import { readFileSync } from 'node:fs';
import { type Config, parseConfig } from '../base/config.js';
import { messageOf, RecommenderError } from '../base/errors.js';

export function readConfig(path: string | undefined): Config {
  if (path === undefined) return parseConfig({});
  let input: unknown;
  try {
    input = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new RecommenderError(
      'BAD_USER_INPUT',
      `The configuration file ${path} cannot be read: ${messageOf(error)}. Give --config a JSON file.`,
    );
  }
  return parseConfig(input, `The configuration file ${path}`);
}
