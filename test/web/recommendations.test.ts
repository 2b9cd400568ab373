import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import type { Page } from 'playwright-core';
import { eventually } from '../support/eventually.js';
import { button, describeInBrowser, open, region, seriousFindings } from './browser.js';
import { type Demo, resumeDemo } from './startDemo.js';

const UPSERT = 'mutation ($items: [CatalogueItemInput!]!) { upsertCatalogueItems(items: $items) { id } }';

const cardAt = (page: Page, index: number) => page.locator('li.slot').nth(index);
const cardOf = (page: Page, genre: string) =>
  page.locator('li.slot', { has: page.getByText(genre, { exact: true }) });
const focused = (page: Page) => page.locator(':focus').innerText();
const said = (page: Page, text: string) => page.getByRole('status').getByText(text).waitFor();

/** Each card's title and its understudy's, once both are in. */
async function cast(page: Page) {
  await page.locator('li.slot').first().waitFor();
  await page.locator('.understudy bdi:empty').first().waitFor({ state: 'detached' });
  return page
    .locator('li.slot')
    .evaluateAll((slots) =>
      slots.map((slot) => [
        slot.querySelector('h3')!.textContent!,
        slot.querySelector('.understudy bdi')?.textContent,
      ]),
    );
}

describeInBrowser('the viewer', () => {
  let demo: Demo;
  beforeAll(async () => void (demo = await resumeDemo()));
  afterAll(() => demo?.stop());
  const viewer = (user: string) => open(`${demo.url}/#viewer?${new URLSearchParams({ user })}`);

  it("opens on the API's slate with no key to type, and asks no other server for anything", async () => {
    const page = await open(demo.url);
    const { recommendations } = await demo.ask(
      '{ recommendations(userId: "viewer-1") { nodes { item { title } } } }',
    );
    expect((await cast(page)).map(([title]) => title)).toEqual(
      recommendations.nodes.map(({ item }) => item.title),
    );
    await page.getByText('0 of 20').waitFor();
    expect(await page.locator('.facts').innerText()).toMatch(/The summary[^]*\d+ items/);
    expect(await cardAt(page, 0).innerText()).toContain('Because you liked');
    await page.getByText('Proved:').waitFor();
    await region(page, 'Trending now').waitFor();
    const origins = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin),
    );
    expect(new Set(origins)).toEqual(new Set([demo.url]));
    expect(await seriousFindings(page)).toEqual([]);
  });

  it.each([
    ['Seen', 'viewer-2', 'SEEN'],
    ['Inappropriate', 'viewer-3', 'INAPPROPRIATE'],
    ['Like', 'viewer-4', null],
  ])(
    'on %s brings in the named understudy and moves nothing else, until undone',
    async (action, user, kind) => {
      const page = await viewer(user);
      const feedback = () =>
        demo.ask(`{ recommenderUser(id: "${user}") { feedback(first: 99) { nodes { item { title } } } } }`);
      const [before, feedbackBefore] = [await cast(page), await feedback()];
      const [title, understudy] = before[2];

      await button(cardAt(page, 2), action).click();
      await said(page, `${understudy} steps in.`);
      const after = await cast(page);
      expect(after[2][0]).toBe(understudy);
      expect(after.toSpliced(2, 1)).toEqual(before.toSpliced(2, 1));
      expect(await demo.marksOf(user)).toEqual(kind ? [`${kind} ${title}`] : []);
      expect((await feedback()).recommenderUser.feedback.nodes.some(({ item }) => item.title === title)).toBe(
        !kind,
      );

      await button(cardAt(page, 2), 'Undo').click();
      await said(page, `${title} is back.`);
      expect(await cast(page)).toEqual(before);
      expect(await demo.marksOf(user)).toEqual([]);
      expect(await feedback()).toEqual(feedbackBefore);
    },
  );

  it('keeps the focus on the card through marks and undos made by keyboard', async () => {
    const page = await viewer('viewer-5');
    const before = await cast(page);
    await button(page, `Open ${before[0][0]}`).focus();
    await page.keyboard.press('Tab');
    for (let marks = 1; marks <= 2; marks++) {
      const [[, understudy]] = await cast(page);
      await page.keyboard.press('Enter');
      await said(page, `${understudy} steps in.`);
      expect(await focused(page)).toBe('Seen');
    }
    await page.getByText('2 of 20').waitFor();
    for (let tabs = 0; tabs < 3; tabs++) await page.keyboard.press('Tab');
    for (const title of before[0].toReversed()) {
      expect(await focused(page)).toBe('Undo');
      await page.keyboard.press('Enter');
      await said(page, `${title} is back.`);
    }
    expect(await cardAt(page, 0).locator(':focus').innerText()).toBe('Seen');
  });

  it('marks each card once when presses come faster than answers', async () => {
    const page = await viewer('viewer-6');
    const before = await cast(page);
    await page.evaluate(() => {
      const seen = document.querySelectorAll<HTMLElement>('.card-actions :first-child:is(button)');
      for (const index of [0, 0, 1, 2]) seen[index].click();
    });
    await said(page, `${before[2][1]} steps in.`);
    expect((await cast(page)).map(([title]) => title)).toEqual(
      before.map((names, at) => names[at < 3 ? 1 : 0]),
    );
    expect(await demo.marksOf('viewer-6')).toHaveLength(3);
  });

  it('has three rows with no title twice on the page, and drops a title that is marked in one', async () => {
    const page = await viewer('viewer-12');
    const before = await cast(page);
    await region(page, 'Trending now').waitFor();
    const [liked, genre] = await Promise.all(
      ['.reason[title] bdi', '.genre'].map((part) => page.locator(part).first().textContent()),
    );
    expect(await page.locator('.shelves h2').allInnerTexts()).toEqual([
      `Because you liked ${liked}`,
      'Trending now',
      `More in ${genre}`,
    ]);
    const titles = await page.locator('.tile h3').allInnerTexts();
    expect(titles.length).toBeGreaterThan(20);
    expect(new Set([...titles, ...before.map(([title]) => title)]).size).toBe(titles.length + 16);

    const tile = button(page, `Open ${titles[5]}`);
    await tile.click();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page.getByRole('dialog'), 'Seen').click();
    await tile.waitFor({ state: 'detached' });
    expect(await demo.marksOf('viewer-12')).toEqual([`SEEN ${titles[5]}`]);
    await page.keyboard.press('Tab');
    expect(await focused(page)).toBe('Undo');
    await page.keyboard.press('Enter');
    await eventually(async () => expect(await demo.marksOf('viewer-12')).toEqual([]));
    expect((await cast(page)).map(([title]) => title)).toEqual(before.map(([title]) => title));
  });

  it("shows and finds only family films in a child's profile, which the server enforces", async () => {
    const page = await viewer('viewer-3');
    await button(page, 'Child’s profile').click();
    await page.getByText('The server limits this profile').waitFor();
    await page.locator('.tile').first().waitFor();
    const { catalogueItems, recommendations } = await demo.ask(`{
      catalogueItems(first: 99, where: { tags: { has: "family" } }) { nodes { title } }
      recommendations(userId: "viewer-3-child", genres: ["Horror"]) { nodes { genre } }
    }`);
    expect(catalogueItems.nodes.map(({ title }) => title)).toEqual(
      expect.arrayContaining(await page.locator('main h3').allInnerTexts()),
    );
    expect(recommendations.nodes).toEqual([]);
    await page.getByRole('combobox', { name: 'Search for a title to like' }).fill('Hereditary');
    await page.getByText('No title matches.').waitFor();
    await button(page, 'Child’s profile').click();
    await page.getByRole('heading', { name: 'The slate for user viewer-3', exact: true }).waitFor();
  });

  it('shows a full slate of other titles on More', async () => {
    const page = await viewer('viewer-7');
    const first = await cast(page);
    await button(page, 'More').click();
    await page.getByRole('heading', { name: 'Slate 2' }).waitFor();
    expect(new Set([...first, ...(await cast(page))].map(([title]) => title)).size).toBe(32);
  });

  it("turns a new user's slate from popular titles to their own as they like some", async () => {
    const page = await open(demo.url);
    await button(page, 'New user').click();
    await page.getByText('Popular in Horror').waitFor();
    for (const title of ['The Shining', 'Hereditary']) {
      await page.getByRole('combobox', { name: 'Search for a title to like' }).fill(title);
      await page.getByRole('option', { name: title }).waitFor();
      await page.keyboard.press('Enter');
      await button(page, `Unlike ${title}`).waitFor();
    }
    await cardOf(page, 'Horror')
      .getByText(/Because you liked (The Shining|Hereditary)/)
      .waitFor();
    await page.keyboard.type('her');
    expect(await page.getByRole('option').first().innerText()).toMatch(/^Her\s+2013/);
    expect(await seriousFindings(page)).toEqual([]);
  });

  it('picks a user from the list', async () => {
    const page = await open(demo.url);
    await page.getByRole('combobox', { name: 'Switch user' }).fill('viewer-1');
    await page.getByRole('option', { name: 'viewer-10', exact: true }).click();
    await page.getByRole('heading', { name: 'The slate for user viewer-10' }).waitFor();
    const { recommendations } = await demo.ask(
      '{ recommendations(userId: "viewer-10") { nodes { item { title } } } }',
    );
    expect((await cast(page))[0][0]).toBe(recommendations.nodes[0].item.title);
  });

  it('keeps the cards when the server is away, and finishes the mark on a retry', async () => {
    const page = await viewer('viewer-8');
    const before = await cast(page);
    await page.context().setOffline(true);
    await button(cardAt(page, 0), 'Seen').click();
    expect(await page.getByRole('alert').innerText()).toContain('The server did not answer');
    expect(await cast(page)).toEqual(before);
    await page.context().setOffline(false);
    await button(page, 'Try again').click();
    await said(page, `${before[0][1]} steps in.`);
    expect(await demo.marksOf('viewer-8')).toEqual([`SEEN ${before[0][0]}`]);
  });

  it('replaces a card whose item was deleted meanwhile, and passes over a deleted understudy', async () => {
    const page = await viewer('viewer-9');
    const before = await cast(page);
    for (const search of before[0]) {
      const found = await demo.ask(
        'query ($search: String) { catalogueItems(search: $search) { nodes { id title } } }',
        { search },
      );
      const { id } = found.catalogueItems.nodes.find(({ title }) => title === search);
      await demo.ask(`mutation { deleteCatalogueItems(ids: ["${id}"]) }`);
    }
    await button(cardAt(page, 0), 'Seen').click();
    await said(page, `No longer in the catalogue: ${before[0][0]}.`);
    const after = await cast(page);
    expect(new Set([...before[0], ...after[0]]).size).toBe(4);
    expect(after.slice(1)).toEqual(before.slice(1));
  });

  it('shows markup as text, says when a genre runs dry, and fits a phone', async () => {
    const markup = '<img src=x onerror="document.title=1"><script>document.title=2</script>';
    await demo.ask(UPSERT, {
      items: [{ id: markup, title: markup, genres: ['<b>Bold</b>'], tags: [markup] }],
    });
    const page = await viewer(markup);
    await page.setViewportSize({ width: 360, height: 740 });
    const index = (await cast(page)).findIndex(([title]) => title === markup);
    expect(await cardAt(page, index).locator('.genre').textContent()).toBe('<b>Bold</b>');
    await button(cardAt(page, index), 'Seen').click();
    await page.getByRole('heading', { name: 'Nothing left in <b>Bold</b>' }).waitFor();
    expect(await focused(page)).toBe('Undo');
    expect(await page.locator('main section :is(img, script, b)').count()).toBe(0);
    expect(await page.title()).toBe('Viewer · Understudy');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  it("loads an item's image without a referrer, and draws a poster for a broken or unsafe one", async () => {
    const asked: IncomingHttpHeaders[] = [];
    const images = createServer((request, response) => {
      asked.push(request.headers);
      response.writeHead(request.url === '/good' ? 200 : 404, { 'content-type': 'image/svg+xml' });
      response.end(
        request.url === '/good' ? '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="3"/>' : '',
      );
    }).unref();
    await new Promise<void>((resolve) => images.listen(0, '127.0.0.1', resolve));
    const host = `http://127.0.0.1:${(images.address() as AddressInfo).port}`;
    const addresses = { Good: `${host}/good`, Broken: `${host}/broken`, Unsafe: 'javascript:alert(1)' };
    const items = Object.entries(addresses).map(([id, poster_url]) => ({
      id,
      title: `${id} image`,
      genres: [id],
      attributes: { poster_url },
    }));
    await demo.ask(UPSERT, { items });

    const page = await open(demo.url, { viewport: { width: 1400, height: 1800 } });
    await cast(page);
    await cardOf(page, 'Broken').locator('img').waitFor({ state: 'detached' });
    const image = page.locator('.slots img');
    expect(await image.evaluate((img: HTMLImageElement) => img.decode().then(() => img.src))).toBe(
      addresses.Good,
    );
    expect(await cardOf(page, 'Unsafe').locator('.poster svg').isVisible()).toBe(true);
    expect(asked.map(({ referer }) => referer)).toEqual([undefined, undefined]);
    images.close();
  });
});
