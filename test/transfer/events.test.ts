import { beforeEach, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { decisionsOf, fileOf, lines, useImporter } from './importing.js';

const db = useImporter();
const addItems = () => db.importItems(lines('id,title', 'a,A', 'b,B'));
beforeEach(addItems);

it('counts each line once, however exports overlap and in whatever order they come', async () => {
  const line = fc.record({ item: fc.constantFrom('a', 'b'), quantity: fc.integer({ min: 1, max: 3 }) });
  const order = fc.record({
    user: fc.constantFrom('u', 'v'),
    lines: fc.array(line, { minLength: 1, maxLength: 3 }),
  });
  /** An export has some of the orders, and of each line shows up to `back` units as returned. */
  const exported = fc.record({ from: fc.nat(4), back: fc.nat(3) });
  const property = fc.asyncProperty(
    fc.array(order, { minLength: 5, maxLength: 5 }),
    fc.array(exported, { minLength: 3, maxLength: 3 }),
    fc.boolean(),
    async (orders, exports, together) => {
      await db.empty();
      await addItems();
      const rows = orders.flatMap(({ user, lines }, n) => lines.map((each) => ({ n, user, ...each })));
      const has = (from: number, n: number) => from <= n && n < from + 3;
      const files = exports.map(({ from, back }) => {
        const written = rows
          .filter(({ n }) => has(from, n))
          .map(
            ({ n, user, item, quantity }) => `${n},${user},${item},${quantity},${Math.min(back, quantity)}`,
          );
        return fileOf('orders.csv', lines('order_id,customer,sku,quantity,returned quantity', ...written));
      });
      for (const feedback of together ? [files] : files) await db.run({ feedback });

      const expected = new Map<string, number>();
      for (const { n, user, item, quantity } of rows) {
        const backs = exports.filter(({ from }) => has(from, n)).map(({ back }) => back);
        const key = `${user} ${item} purchase`;
        if (backs.length > 0)
          expected.set(key, (expected.get(key) ?? 0) + Math.max(0, quantity - Math.max(...backs)));
      }
      expect(await db.totals()).toEqual([...expected].map((entry) => entry.join(' ')).sort());
    },
  );
  await fc.assert(property, { seed: 17, numRuns: 8, endOnFailure: true });
});

it('tells events of one moment apart, and adds only those that a later log has more', async () => {
  const log = (...days: number[]) =>
    db.importFeedback(lines('user,item,action,date', ...days.map((day) => `u,a,Page View,2024-01-0${day}`)));
  await log(1, 2, 2);
  expect((await log(2, 2, 2, 3)).events).toEqual({ rows: 4, added: 2, updated: 0, unchanged: 2 });
  expect(await db.totals()).toEqual(['u a view 5']);
});

it('gives a row the same id in every release', async () => {
  await db.importFeedback(lines('order_id,customer,sku,quantity,status', '7,u,a,2,refunded'));
  await db.importFeedback(lines('user,item,event,date', 'u,a,view,2024-01-01'));
  expect(await db.query('select type, id from understudy.events order by type')).toEqual([
    { type: 'purchase', id: 'i:WmaRjT9bBMR1znrjEe1vWM' },
    { type: 'refund', id: 'i:WmaRjT9bBMR1znrjEe1vWM:2' },
    { type: 'view', id: 'i:6UZ0uLEe8BmjAdhh+e37cn' },
  ]);
});

it('takes the types of the configuration, and other words as feedback, which it reports', async () => {
  const log = lines(
    'user,item,event,rating',
    'u,a,Share,',
    'u,a,skip,',
    'u,b,bookmark,',
    'v,a,rate,5',
    'v,b,buy,1',
  );
  const report = await db.importFeedback(
    log,
    {},
    { events: { types: { share: { weight: 2 }, skip: { weight: -1 } } } },
  );
  expect(await db.totals()).toEqual(['u a share 1', 'u a skip 1', 'v b purchase 1']);
  expect((await db.feedback()).map((row) => row.slice(0, 3).join())).toEqual(['u,b,', 'v,a,5', 'v,b,1']);
  expect(decisionsOf(report)).toContain('"bookmark" is not in events.types');
  expect(decisionsOf(report)).not.toContain('"rate"');
});

it('does not count again the rows that are stored as feedback', async () => {
  const rows = ['customer,sku,quantity,date', 'u,a,2,2024-01-01', 'u,a,1,2024-01-02'];
  await db.importFeedback(lines(...rows), { map: ['event='] });
  const report = await db.importFeedback(lines(...rows, 'u,a,5,2024-01-03'));
  expect(await db.totals()).toEqual(['u a purchase 5']);
  expect(decisionsOf(report)).toContain('not counted again: 2');
});

it('keeps reviews that name their order as feedback', async () => {
  await db.importFeedback(lines('order_id,customer,sku,stars,status', '1,u,a,5,approved'));
  expect([await db.totals(), await db.feedback()]).toEqual([[], [['u', 'a', 5, null, 'now']]]);
});

it('takes no log for orders because a few of its rows have an order number', async () => {
  await db.importFeedback(lines('user,item,transaction_id', 'u,a,', 'u,b,7'));
  expect([await db.totals(), (await db.feedback()).length]).toEqual([[], 2]);
});

it('takes an event_name for the type only where it has types', async () => {
  await db.importFeedback(lines('user,item,event_name', 'u,a,view_item'));
  await db.importFeedback(lines('user,item,event_name', 'u,b,Return Match'));
  expect([await db.totals(), (await db.feedback()).length]).toEqual([['u a view 1'], 1]);
});

it('refuses a quantity below 0 in anything but a purchase', async () => {
  await expect(db.importFeedback(lines('user,item,event,count', 'u,a,view,-1'))).rejects.toThrow('below 0');
});

it('reports the events of a dry run, and stores none', async () => {
  const orders = lines('order_id,customer,sku,status', '1,u,a,cancelled', '2,u,b,paid');
  const dry = await db.importFeedback(orders, { dryRun: true });
  expect([dry.events.added, dry.users.added, await db.totals()]).toEqual([3, 1, []]);
  expect((await db.importFeedback(orders)).events).toEqual(dry.events);
});

it.each(['purchase,1e308', 'purchase,-2e12', 'view,5e-324'])(
  'refuses %s, as the API would, since no history could be read with such a sum in it',
  (event) =>
    expect(db.importFeedback(lines('user,item,event,quantity', `u,a,${event}`))).rejects.toThrow(
      /line 2, column "quantity": .* is not a quantity from 0.000001 to 1,000,000,000,000/,
    ),
);
