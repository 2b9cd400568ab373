// An item's topic weights say how it divides over the three of the user's tastes that it is most like, in 32 bits:
// three taste numbers of five bits, the nearest first, a bit that only earlier summaries use, and the first two weights in 255ths.

const TASTE_BITS = 2 ** 15 - 1;

const SCALE = 2 ** 20;

export function packTopicWeights(similarities: Float32Array, tasteCount: number): number {
  // A similarity and its taste share one integer, so that the best three are found without a branch: they
  // cannot be predicted, and this is the innermost loop of a build.
  let [best, next, last] = [31, 31, 31];
  for (let taste = 0; taste < tasteCount; taste++) {
    let ranked = ((similarities[taste] * SCALE) << 5) | (31 - taste);
    let rise = ranked - best;
    rise &= ~(rise >> 31);
    best += rise;
    ranked -= rise;
    rise = ranked - next;
    rise &= ~(rise >> 31);
    next += rise;
    rise = ranked - rise - last;
    last += rise & ~(rise >> 31);
  }
  const [a, b, c] = [(best >> 5) / SCALE, (next >> 5) / SCALE, (last >> 5) / SCALE];
  // Squaring gives most of the weight to the closest taste.
  const total = a * a + b * b + c * c;
  const firstWeight = total === 0 ? 255 : Math.round((255 * a * a) / total);
  const secondWeight =
    c === 0 ? 255 - firstWeight : Math.min(Math.round((255 * b * b) / total), 255 - firstWeight);
  const tastes = (~best & 31) | ((~next & 31) << 5) | ((~last & 31) << 10);
  return tastes | (firstWeight << 16) | (secondWeight << 24);
}

export interface TopicWeights {
  readonly topics: Uint8Array;
  readonly weights: Float64Array;
}

export function unpackTopicWeights(packed: number, into: TopicWeights): TopicWeights {
  const [first, second] = [(packed >>> 16) & 255, packed >>> 24];
  into.topics[0] = topicAt(packed, 0);
  into.topics[1] = topicAt(packed, 1);
  into.topics[2] = topicAt(packed, 2);
  into.weights[0] = first / 255;
  into.weights[1] = second / 255;
  into.weights[2] = (255 - first - second) / 255;
  return into;
}

/** The three tastes in their order, without the weights. */
export function topicsOf(packed: number): number {
  return packed & TASTE_BITS;
}

export function topicAt(packed: number, place: number): number {
  return (packed >>> (5 * place)) & 31;
}
