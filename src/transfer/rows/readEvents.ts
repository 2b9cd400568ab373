import { badInput, quote } from '../../base/errors.js';
import { isQuantity, LIMITS } from '../../base/limits.js';
import { figure } from '../../base/text.js';
import type { EventRow } from '../../store/transfer/stagedEvents.js';
import { eventTypeOf } from '../cells/eventTypes.js';
import { numberReader } from '../cells/numbers.js';
import { isBlank, isMissing, show, textOf } from '../cells/text.js';
import { feedbackFields } from './feedbackFields.js';
import { type PairReading, UNKNOWN_ITEM } from './itemFinder.js';
import { pairFields } from './pairFields.js';
import type { RatingTally } from './RatingTally.js';
import { type Cells, LeftOut, type TableReader } from './TableReader.js';

const TAKEN_BACK = /^(wc-)?(cancell?ed|refunded|returned|voided|trash)$/i;
const UNPAID = /^(wc-)?(failed|pending.?payment|(checkout-|auto-)?draft|expired|fraud)$/i;
const NO_CUSTOMER = new LeftOut('name no customer');
const NO_UNITS = new LeftOut('have a quantity of 0');
const NOT_PAID = new LeftOut('are of an order that was never paid');
const NAMED_TYPES = 20;

/** Reads the lines of orders, or rows with a type of event. `file` tells the import's tables apart. */
export async function* readEvents(
  reader: TableReader,
  reading: PairReading,
  ratings: RatingTally,
  { types, file }: { types: readonly string[]; file: number },
): AsyncGenerator<EventRow[]> {
  const { name, log, fields, notes } = reader.table;
  const { userId, itemId, at } = pairFields(reader, reading);
  const { rating, count, checkFeedback } = feedbackFields(reader, reading.options, ratings);
  const typeOf = log === 'events' ? typeReader(reader, types) : (): string => 'purchase';
  const order = reader.field('order', (column) => {
    const read = reader.idsIn(column);
    return (cell) => (isMissing(cell) ? null : read(cell));
  });
  const status = reader.field('status', () => (cell) => textOf(cell));
  const returned = reader.field('returned', (column) =>
    numberReader({ given: reading.options.decimal, small: true, note: reader.noteOn(column) }),
  );
  const refuseQuantity = reader.field('count', () => (cell) => {
    throw badInput(
      `${show(cell)} is not a quantity from ${LIMITS.leastQuantity} to ${figure(LIMITS.eventAmount)}. Correct it, or remove the row.`,
    );
  });
  if (log === 'orders')
    notes.add('Each row is a purchase. Quantities add up, and returns and cancellations take them back.');
  if (fields.at === undefined && !order)
    notes.add(
      'It has no dates or order numbers, so its rows cannot be told from those of another such file.',
    );

  yield* reader.read((cells): EventRow => {
    if (log === 'orders' && isBlank(cells[fields.userId!])) throw NO_CUSTOMER;
    const state = status?.(cells) ?? '';
    if (UNPAID.test(state)) throw NOT_PAID;
    const given = { rating: rating?.(cells) ?? null, count: count?.(cells) ?? null };
    let type = typeOf(cells);
    const isTrade = type === 'purchase' || type === 'refund';
    checkFeedback(cells, isTrade ? { ...given, count: null } : given, type !== null);
    if (type !== null && given.count === 0) {
      if (given.rating === null) throw NO_UNITS;
      type = null;
    }
    if (type === 'purchase' && given.count! < 0) type = 'refund';
    const units = Math.abs(given.count ?? 1);
    if (type !== null && !isQuantity(units)) refuseQuantity!(cells);
    const back = TAKEN_BACK.test(state) ? units : Math.min(units, Math.abs(returned?.(cells) ?? 0));
    const row = {
      userId: userId(cells),
      rating: given.rating,
      count: type === null ? given.count : units,
      at: at(cells),
      type,
      order: isTrade ? (order?.(cells) ?? null) : null,
      returned: type === 'purchase' ? back : 0,
      file,
      itemId: itemId(cells),
    };
    if (row.rating !== null) ratings.add(row.rating);
    return row;
  });
  if (reader.count === 0 && reader.leftOut.has(UNKNOWN_ITEM)) {
    throw badInput(
      `No line of ${name} names a product of the catalogue. Import the products first, or pass --create-items.`,
    );
  }
}

/** Null for a row that is to be feedback. */
function typeReader(reader: TableReader, types: readonly string[]): (cells: Cells) => string | null {
  const { notes } = reader.table;
  const known = new Map<string, string | null>();
  notes.add('Its rows are events, which add up. --map event= reads them as feedback.');
  return reader.field('event', () => (cell, cells) => {
    const word = textOf(cell);
    let type = known.get(word);
    if (type !== undefined) return type;
    type = eventTypeOf(word, types) ?? null;
    const isRated = !isMissing(cells[reader.table.fields.rating ?? -1]);
    if (known.size < NAMED_TYPES && type !== word && word !== '' && (type || !isRated)) {
      notes.add(
        type
          ? `${quote(word)} is the event ${type}.`
          : `${quote(word)} is not in events.types, so its rows are feedback in favour of their item.`,
      );
    }
    if (known.size < 1_000) known.set(word, type);
    return type;
  })!;
}
