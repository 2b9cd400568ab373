import { badInput, quote, RecommenderError } from '../../base/errors.js';
import type { EventTypes } from '../../base/eventSettings.js';
import { isQuantity, LIMITS } from '../../base/limits.js';
import { checkId, checkText } from '../../base/text.js';
import { checkList, checkTime } from '../input/checks.js';
import type { ItemEventInput } from './types.js';

export function checkEvents(events: readonly ItemEventInput[], types: EventTypes): void {
  checkList('events', events);
  events.forEach((event, n) => {
    try {
      checkEvent(event, types);
    } catch (error) {
      throw error instanceof RecommenderError
        ? new RecommenderError(error.code, `events[${n}].${error.message}`)
        : error;
    }
  });
}

function checkEvent(
  { id, userId, itemId, type, quantity, value, at, slateId }: ItemEventInput,
  types: EventTypes,
): void {
  checkId('userId', userId);
  checkId('itemId', itemId);
  if (!Object.hasOwn(types, type)) {
    checkText('type', type, LIMITS.nameLength);
    throw badInput(
      `type ${quote(type)} is unknown. Use one of ${Object.keys(types).join(', ')}, ` +
        'or add it to events.types in the configuration.',
    );
  }
  if (id != null) checkText('id', id, LIMITS.eventIdLength);
  if (id === '') throw badInput('id is empty. Give an id, or leave it out.');
  if (slateId != null) checkText('slateId', slateId, LIMITS.cursorLength);
  if (quantity != null && !isQuantity(quantity)) {
    throw badInput(
      `quantity is ${quantity}. Give a number from ${LIMITS.leastQuantity} to ${LIMITS.eventAmount}; ` +
        'to take something back, send a refund or an uncart.',
    );
  }
  if (value != null && !isAmount(value)) {
    throw badInput(`value is ${value}. Give a number from 0 to ${LIMITS.eventAmount}, for a refund too.`);
  }
  checkTime('at', at);
}

function isAmount(amount: number): boolean {
  return Number.isFinite(amount) && amount >= 0 && amount <= LIMITS.eventAmount;
}
