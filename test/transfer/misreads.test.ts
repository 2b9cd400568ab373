import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { decisionsOf, fileOf, fixture, folderOf, lines, useImporter } from './importing.js';

const db = useImporter();
const creating = { createItems: true };
const column = async (index: number) => (await db.feedback()).map((row) => row[index]);

/** The sample workbook, with cells of its sheet of items replaced. */
function workbookWith(cells: Record<string, string>) {
  const parts = unzipSync(readFileSync(fixture('shop-1904-inline.xlsx')));
  const sheet = Object.entries(cells).reduce(
    (xml, [place, error]) =>
      xml.replace(new RegExp(`<c r="${place}".*?</c>`), `<c r="${place}" t="e"><v>${error}</v></c>`),
    strFromU8(parts['xl/worksheets/sheet2.xml']),
  );
  return fileOf('book.xlsx', zipSync({ ...parts, 'xl/worksheets/sheet2.xml': strToU8(sheet) }));
}

describe('likes and dislikes', () => {
  it.each([
    ['true', 'false'],
    ['t', 'f'],
    ['1', '0'],
    ['1', '-1'],
  ])('written %s and %s are the ends of the remembered scale', async (like, dislike) => {
    await db.importFeedback('user,item,rating\nu,a,3', { ...creating, ratingScale: { min: 1, max: 5 } });
    const likes = lines('user,item,liked', `v,a,${like}`, `w,a,${dislike}`);
    await db.importFeedback(likes);
    expect(await column(2)).toEqual([3, 5, 1]);
    expect((await db.importFeedback(likes)).feedback.unchanged).toBe(2);
  });

  it('are the ends of the scale that a later file of the import shows', async () => {
    const likes = fileOf('likes.csv', lines('user,item,liked', ...Array(99).fill('u,a,yes'), 'v,a,no'));
    await db.run({ feedback: [likes, fileOf('stars.csv', 'user,item,rating\nw,a,8')], ...creating });
    expect(await column(2)).toEqual([10, 0, 8]);
  });
});

describe('marks among events', () => {
  it.each([
    ['event', 'view', 'inappropriate'],
    ['action', 'view', 'report'],
    ['kind', 'SEEN', 'Flagged'],
    ['event,mark', 'view,', 'view,reported'],
  ])('under %s are refused as feedback, and read by --marks', async (names, first, second) => {
    const events = fileOf('events.csv', lines(`user,item,${names}`, `u,a,${first}`, `u,b,${second}`));
    await expect(db.run({ source: events, ...creating })).rejects.toThrow(/line 3.*--marks/);
    await db.run({ marks: events, skipInvalid: true, ...creating });
    expect(await db.marks()).toContainEqual(['u', 'b', 'INAPPROPRIATE', 'now']);
  });

  it('are not seen in a type of content', async () => {
    await db.importFeedback('user,item,type\nu,a,report', creating);
    expect(await column(1)).toEqual(['a']);
  });
});

describe('cells without a value', () => {
  it('are no ids, though the same letters in quotes are', async () => {
    const rows = ['NULL,a', '\\N,a', 'u,NULL', '#N/A,a', 'NULL,"NULL"', '"NULL",a', 'NA,a', 'None,a'];
    const report = await db.importFeedback(lines('user,item', ...rows), { ...creating, skipInvalid: true });
    expect(report.skipped.rows).toBe(5);
    expect(await column(0)).toEqual(['NA', 'NULL', 'None']);
  });

  it('are no genres and no attributes', async () => {
    await db.importItems(lines('id,title,primaryGenre,colour', 'a,A,\\N,NULL', 'b,B,N/A,\\N'));
    const bare = { genres: [], primaryGenre: null, attributes: null };
    expect(await db.items()).toMatchObject([bare, bare]);
  });

  it("include a workbook's errors", async () => {
    await db.run({ items: workbookWith({ D4: '#N/A', E4: '#DIV/0!' }) });
    const [{ genres, attributes }] = await db.items();
    expect([genres, attributes]).toEqual([[], { Launched: '2021-03-04' }]);
    await db.empty();
    await expect(db.run({ items: workbookWith({ B4: '#REF!' }) })).rejects.toThrow(/"SKU": "#REF!"/);
    await expect(db.run({ items: workbookWith({ C4: '#N/A' }) })).rejects.toThrow('has no title');
  });
});

describe('the tables of a source', () => {
  const items = 'id,title\na,A';

  it("are named without the control characters of a sheet's name", async () => {
    const parts = unzipSync(readFileSync(fixture('shop.xlsx')));
    const xml = strFromU8(parts['xl/workbook.xml']).replace('Range 2024', 'Range&#x9b;2024');
    const book = fileOf('book.xlsx', zipSync({ ...parts, 'xl/workbook.xml': strToU8(xml) }));
    expect((await db.run({ items: book })).files[0].name).toBe(`${book}#Range?2024`);
  });

  it('are listed if they are not read, be they sheets, folders or files of another format', async () => {
    const book = readFileSync(fixture('shop.xlsx'));
    const source = folderOf({ 'shop.xlsx': book, '2023/ratings.csv': '', 'likes.xml': '', 'README.md': '' });
    expect((await db.run({ source })).decisions).toContain(
      'Not read: "shop.xlsx#About", "2023/", "likes.xml".',
    );
    expect(decisionsOf(await db.run({ feedback: join(source, 'shop.xlsx') }))).toMatch(
      /Not read in .*shop.xlsx: "About", "Range 2024"\./,
    );
  });

  it('are listed even if their name is part of one that is read', async () => {
    const source = folderOf({ 'items.csv': items, 's.csv': 'x,y\n1,2' });
    expect((await db.run({ source })).decisions).toContain('Not read: "s.csv".');
  });

  it('may have a name that starts like that of a licence, or with ./ in a zip', async () => {
    const zip = fileOf('a.zip', zipSync({ './items.csv': strToU8(items), './.items.csv': strToU8('x') }));
    for (const source of [folderOf({ 'licensed_products.csv': items, 'LICENSE.txt': 'Text' }), zip])
      expect(await db.run({ source })).toMatchObject({ items: { rows: 1 }, decisions: [] });
  });
});

describe('dates', () => {
  const load = (values: string[], options = {}) =>
    db.importFeedback(lines('user,item,date', ...values.map((value, n) => `u${n},a,${value}`)), {
      ...creating,
      ...options,
    });

  it.each([
    [['24-01-31', '24-03-15']],
    [['24-03-15']],
    [['240131']],
    [['24/03/15', '24/01/31', '24/12/30', '99/01/01']],
  ])('such as %j, which may have the year first, stop the import', async (values) => {
    await expect(load(values)).rejects.toThrow(/--date-order ymd/);
  });

  it.each([
    [['24-01-31', '24-03-15'], { dateOrder: 'ymd' }, ['2024-01-31', '2024-03-15']],
    [['31/01/24'], {}, ['2024-01-31']],
    [['15.03.24'], {}, ['2024-03-15']],
    [['15-03-24', '15-03-99'], {}, ['2024-03-15', '1999-03-15']],
    [['15-03-2024'], {}, ['2024-03-15']],
    [['240131'], { dateOrder: 'ymd' }, ['2024-01-31']],
    [['03042024', '31012024'], {}, ['2024-04-03', '2024-01-31']],
    [['2021', '2022-05-06'], {}, ['2021-01-01', '2022-05-06']],
    [['202401', '202312'], {}, ['2024-01-01', '2023-12-01']],
  ])('such as %j are read', async (values, options, days) => {
    await load(values, options);
    expect(await column(4)).toEqual(days.map((day) => `${day}T00:00:00.000Z`));
  });

  it('may be small numbers that only give an order', async () => {
    await load(['1', '200', '2021']);
    expect((await column(4)).map((at) => Date.parse(at as string))).toEqual([1e3, 200e3, 2021e3]);
  });
});

describe('items that come again', () => {
  const products = lines('id,sku,name', '1,A-1,Tea', '2,B-2,Mug');
  const withOrders = () =>
    db.run({ source: folderOf({ 'products.csv': products, 'orders.csv': 'customer_id,sku\nc,A-1' }) });
  const ids = async () => (await db.items()).map(({ id }) => id);

  it('are keyed by the column that has the stored ids', async () => {
    await withOrders();
    const report = await db.importItems(`${products}3,C-3,Pot\n`);
    expect(report.items).toMatchObject({ added: 1, unchanged: 2 });
    expect(decisionsOf(report)).toContain('id is "sku"');
    expect(await ids()).toEqual(['A-1', 'B-2', 'C-3']);
  });

  it('stop the import if that column has other titles, until a column is named', async () => {
    await withOrders();
    const renamed = lines('id,sku,name', '1,A-1,Green tea');
    await expect(db.importItems(renamed)).rejects.toThrow('--map id="sku"');
    await db.importItems(renamed, { map: ['id=id'] });
    expect(await ids()).toEqual(['1', 'A-1', 'B-2']);
  });

  it('are reported if they were hidden and are shown again', async () => {
    await db.importItems(lines('id,title,hidden', 'tee,Tee,true', 'mug,Mug,true'));
    const shopify = lines('Handle,Title,Variant SKU,Status', 'tee,Tee,T,active', 'mug,Mug,M,draft');
    expect(decisionsOf(await db.importItems(shopify))).toContain('shows again: 1, such as "tee"');
    await db.importItems('id,hidden\ntee,true');
    await db.importItems(shopify, { map: ['hidden='] });
    expect(await db.items()).toMatchObject([{ hidden: true }, { hidden: true }]);
  });

  it('have their genres and tags joined if the rows of one file differ in nothing else', async () => {
    const rows = ['a,A,Drama,x', 'b,Old,Noir,', 'a,A,War,x', 'a,A,drama,y', 'b,New,War,'];
    const report = await db.importItems(lines('id,title,genre,tag', ...rows));
    expect(decisionsOf(report)).toMatch(/only in genres or tags: 1, such as "a"/);
    expect(await db.items()).toMatchObject([
      { genres: ['Drama', 'War'], tags: ['x', 'y'] },
      { title: 'New', genres: ['War'] },
    ]);
    await db.run({ items: ['Drama', 'Noir'].map((genre) => fileOf('i.csv', `id,genre\na,${genre}`)) });
    expect((await db.items())[0].genres).toEqual(['Noir']);
  });
});

it.each(['0001-01-01T00:00:00+02:00', '9999-12-31T23:59:59-08:00', '31/12/9999 23:00 PST'])(
  'refuses the time %s, which no export could write and read back',
  (at) =>
    expect(db.importFeedback(lines('user,item,date', `u,a,${at}`), creating)).rejects.toThrow(
      /line 2, column "date": .* is outside the years 1 to 9999/,
    ),
);
