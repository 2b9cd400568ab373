import type { Sql } from '../types.js';

/** In key order. Ids that were never seen are left out. */
export function findUsers(sql: Sql, ids: readonly string[]): Promise<{ key: number; id: string }[]> {
  return sql.prisma.user.findMany({
    where: { id: { in: [...ids] } },
    select: { key: true, id: true },
    orderBy: { key: 'asc' },
  });
}
