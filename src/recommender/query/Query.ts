import type { Config } from '../../base/config.js';
import type { Slate, SlateRequest } from '../../slate/chooseSlate.js';
import type { Eligibility } from '../../slate/deletions/Eligibility.js';
import type { SlateRules } from '../../slate/matroid/SlateRules.js';
import type { RankBy } from '../../slate/NamedSlate.js';
import type { Boosts } from '../../slate/objective/boosts.js';

/** A request for one slate, with its items as keys. Its functions are called once the index has caught up. */
export interface Query extends Required<Pick<SlateRequest, 'userId' | 'keep' | 'needsProof'>> {
  /** The configuration of its slate. */
  readonly config: Config;
  readonly rankBy: RankBy;
  readonly liked: readonly number[];
  readonly boosts: Boosts | undefined;
  /** Whether it asks for the default slate, whole, and leaves nothing out. */
  readonly isPlain: boolean;
  rules(): SlateRules;
  /** What the user may be shown, less what the filters, the request and the earlier pages leave out. */
  narrow(eligibility: Eligibility): Eligibility;
}

export interface Answer {
  readonly slate: Slate;
  readonly source: 'SUMMARY' | 'LIVE' | 'POPULAR';
}
