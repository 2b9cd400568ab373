import type { Config } from '../../base/config.js';
import { RecommenderError } from '../../base/errors.js';
import type { Filter } from '../../base/filters/Filter.js';
import { parseFilter } from '../../base/filters/parseFilter.js';
import { LIMITS } from '../../base/limits.js';
import { checkText } from '../../base/text.js';
import type { Narrowing } from '../../slate/matroid/SlateRules.js';
import type { NamedSlate } from '../../slate/NamedSlate.js';
import { servedSlate } from '../experiments/servedSlate.js';
import { checkFirst, checkIds, checkList } from '../input/checks.js';
import type { RecommendationsRequest } from '../types.js';
import { readSlateCursor } from './slateCursor.js';

export interface CheckedRequest extends Narrowing {
  readonly slate: NamedSlate;
  /** The key of the experiment that chose the slate, or ''. */
  readonly experiment: string;
  readonly filter: Filter;
  readonly liked: readonly string[];
  readonly exclude: readonly string[];
  readonly keep: readonly string[];
  /** The keys of the items on earlier pages. */
  readonly earlier: readonly number[];
}

/** Refuses a bad request before anything is read. `at` starts each argument's name in a message. */
export function checkRequest(config: Config, request: RecommendationsRequest, at = ''): CheckedRequest {
  const genres = request.genres ?? [];
  checkList(`${at}genres`, genres);
  for (const genre of genres) checkText(`A name in ${at}genres`, genre, LIMITS.nameLength);
  const perGenre = request.perGenre ?? null;
  if (perGenre !== null && !(Number.isInteger(perGenre) && perGenre >= 0 && perGenre <= LIMITS.slateSize)) {
    throw new RecommenderError(
      perGenre > LIMITS.slateSize ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT',
      `${at}perGenre is ${perGenre}. Give a whole number from 0 to ${LIMITS.slateSize}.`,
    );
  }
  const { slate, experiment } = servedSlate(config, request.slate ?? undefined, request.userId ?? null);
  return {
    slate,
    experiment,
    filter: parseFilter(request.where, config.attributes, `${at}where`),
    first: checkFirst(request.first, Infinity, `${at}first`),
    genres,
    perGenre,
    liked: checkIds(`${at}likedItemIds`, request.likedItemIds),
    exclude: checkIds('exclude', request.exclude),
    keep: checkIds('keep', request.keep),
    earlier: request.after == null ? [] : readSlateCursor(request.after),
  };
}
