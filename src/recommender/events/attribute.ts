import { readAliases } from '../../store/events/moveEvents.js';
import type { Batch, Served } from '../../store/events/recordBatch.js';
import type { Sql } from '../../store/types.js';
import { readSlateId, tagOfSlateId, tagOfUser } from './slateIds.js';
import type { ItemEventInput } from './types.js';

/** That a slate was served to a user. Many events of a batch make the same. */
interface Claim {
  readonly userId: string;
  readonly slateId: string;
  served: Served | null;
}

/** An event is attributed if its slate was served to its user, or to a guest who became that user. */
export async function attribute(sql: Sql, secret: string, events: readonly ItemEventInput[]): Promise<Batch> {
  const senders = new Map<string, { readonly place: number; readonly claims: Map<string, Claim> }>();
  const claims: Claim[] = [];
  const userOf: number[] = [];
  const claimOf = events.map(({ userId, slateId }) => {
    let sender = senders.get(userId);
    if (!sender) senders.set(userId, (sender = { place: senders.size + 1, claims: new Map() }));
    userOf.push(sender.place);
    if (!slateId) return undefined;
    if (!sender.claims.has(slateId)) {
      claims.push({ userId, slateId, served: readSlateId(secret, userId, slateId) });
      sender.claims.set(slateId, claims.at(-1)!);
    }
    return sender.claims.get(slateId);
  });
  const doubted = claims.filter(({ served }) => !served);
  if (doubted.length > 0) await tryFormerNames(sql, secret, doubted);

  const slates: Served[] = [];
  const slateOf = claimOf.map((claim) => {
    const served = claim?.served;
    if (!served) return 0;
    const isSame = ({ slate, experiment }: Served): boolean =>
      slate === served.slate && experiment === served.experiment;
    return slates.findIndex(isSame) + 1 || slates.push(served);
  });
  return { userIds: [...senders.keys()], slates, userOf, slateOf, events };
}

async function tryFormerNames(sql: Sql, secret: string, claims: readonly Claim[]): Promise<void> {
  const aliases = await readAliases(
    sql,
    claims.map(({ userId }) => userId),
  );
  const guests = new Map(aliases.map(({ userId, id }) => [`${userId}\0${tagOfUser(secret, id)}`, id]));
  for (const claim of claims) {
    const guest = guests.get(`${claim.userId}\0${tagOfSlateId(claim.slateId)}`);
    if (guest) claim.served = readSlateId(secret, guest, claim.slateId);
  }
}
