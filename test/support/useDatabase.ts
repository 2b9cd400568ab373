import { afterAll, beforeAll } from '@jest/globals';
import { createTestDatabase, type TestDatabase } from './database.js';

/** An empty database for the length of a test file. */
export function useDatabase() {
  const test = {} as TestDatabase;
  beforeAll(async () => void Object.assign(test, await createTestDatabase()));
  afterAll(() => test.drop());
  return test;
}
