import { quote, RecommenderError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { refuseValue } from '../../base/refuseValue.js';
import { checkId } from '../../base/text.js';
import { isStorableTime } from '../../base/time.js';

export function checkList(field: string, list: readonly unknown[], limit: number = LIMITS.listLength): void {
  if (!Array.isArray(list)) throw new RecommenderError('BAD_USER_INPUT', `${field} must be a list.`);
  if (list.length > limit) {
    throw new RecommenderError(
      'LIMIT_EXCEEDED',
      `${field} has ${list.length} entries; the limit is ${limit}. Send fewer at a time.`,
    );
  }
}

export function checkIds(field: string, ids: readonly string[] | null | undefined): readonly string[] {
  if (ids == null) return [];
  checkList(field, ids);
  for (const id of ids) checkId(`An id in ${field}`, id);
  return ids;
}

/** The number of results asked for. */
export function checkFirst(first: number | null | undefined, byDefault: number, field = 'first'): number {
  if (first == null) return byDefault;
  if (!Number.isInteger(first) || first < 0) {
    throw new RecommenderError('BAD_USER_INPUT', `${field} is ${first}. Give a whole number, 0 or more.`);
  }
  if (first > LIMITS.pageSize) {
    throw new RecommenderError(
      'LIMIT_EXCEEDED',
      `${field} is ${first}; the limit is ${LIMITS.pageSize}. Ask for fewer.`,
    );
  }
  return first;
}

/** Null when none was made. */
export function checkChoice<Choice extends string>(
  field: string,
  given: unknown,
  choices: readonly Choice[],
): Choice | null {
  if (given == null) return null;
  return (
    choices.find((choice) => choice === given) ?? refuseValue(field, given, choices.map(quote).join(' or '))
  );
}

export function checkTime(field: string, time: Date | null | undefined): void {
  if (time != null && !isStorableTime(time.getTime?.()))
    throw new RecommenderError('BAD_USER_INPUT', `${field} must be a date between the years 1 and 9999.`);
}

export function unknownItem(id: string): RecommenderError {
  return new RecommenderError(
    'NOT_FOUND',
    `There is no item ${quote(id)} in the catalogue. Check the id, or add the item first.`,
  );
}
