import { LIMITS } from '../../base/limits.js';
import { checkId, checkText } from '../../base/text.js';
import type { ItemRow } from '../../store/catalogue/itemRows.js';
import { listFeedback, listMarks, type UserRowsRequest } from '../../store/users/listUserRows.js';
import { listUsers } from '../../store/users/listUsers.js';
import { readFilters } from '../copies/readFilters.js';
import type { CurrentSources } from '../copies/Sources.js';
import { toCatalogueItem } from '../copies/toCatalogueItem.js';
import { checkChoice, checkFirst } from '../input/checks.js';
import { pageOf, readCursor, readIdCursor } from '../input/cursors.js';
import type { Page, PageRequest, UseCases, Visibility } from '../types.js';

export function userLists(current: CurrentSources): Pick<UseCases, 'users' | 'marks' | 'feedback'> {
  const { database } = current;
  return {
    async users({ search, after, ...request } = {}) {
      const first = checkFirst(request.first, 20);
      const prefix = search ?? '';
      checkText('search', prefix, LIMITS.idLength);
      const rows = await listUsers(database, {
        prefix,
        afterId: readIdCursor('users', after),
        limit: first + 1,
      });
      return pageOf(
        'users',
        rows,
        first,
        ({ id }) => id,
        (user) => user,
      );
    },
    marks: (request) =>
      newestFirst(
        current,
        'marks',
        request,
        (page) => listMarks(database, page, checkChoice('kind', request.kind, ['SEEN', 'INAPPROPRIATE'])),
        (row) => ({ item: toCatalogueItem(row), kind: row.kind, at: row.at }),
      ),
    feedback: (request) =>
      newestFirst(
        current,
        'feedback',
        request,
        (page) => listFeedback(database, page),
        (row) => ({ item: toCatalogueItem(row), rating: row.rating, count: row.count, at: row.at }),
      ),
  };
}

async function newestFirst<Row extends ItemRow & { readonly at: Date }, Node>(
  current: CurrentSources,
  list: 'marks' | 'feedback',
  {
    userId,
    after,
    includeHidden = false,
    ...request
  }: { readonly userId: string } & PageRequest & Visibility,
  read: (page: UserRowsRequest) => Promise<Row[]>,
  toNode: (row: Row) => Node,
): Promise<Page<Node>> {
  checkId('userId', userId);
  const first = checkFirst(request.first, 20);
  const before = after == null ? null : readCursor(list, after, parsePosition);
  const rows = await read({ userId, includeHidden, before, limit: first + 1 });
  const filters = includeHidden ? null : await readFilters(current, userId);
  const { nodes, pageInfo } = pageOf(
    list,
    rows,
    first,
    ({ at, key }) => `${at.toISOString()} ${key}`,
    (row) => row,
  );
  // Or a user could read any item by marking it.
  return { nodes: nodes.filter(({ key }) => filters?.passes(key) ?? true).map(toNode), pageInfo };
}

function parsePosition(payload: Buffer): { at: Date; key: number } | undefined {
  const [, time, key] = /^(?!0000)(\d{4}-[\d:.T-]+Z) (\d{1,10})$/.exec(payload.toString()) ?? [];
  const at = new Date(time);
  return Number.isNaN(at.getTime()) || Number(key) >= 2 ** 31 ? undefined : { at, key: Number(key) };
}
