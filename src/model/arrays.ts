// A model stores all its tables as 32-bit integers. These view the same bytes as the other type.
export const floatsOf = ({ buffer, byteOffset, length }: Int32Array): Float32Array =>
  new Float32Array(buffer, byteOffset, length);
export const intsOf = ({ buffer, byteOffset, length }: Float32Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length);

export function countBelow(ascending: Int32Array | Uint32Array, value: number): number {
  let low = 0;
  let span = ascending.length;
  // Without a branch, which would be mispredicted half of the time.
  for (let half = span >> 1; half > 0; half = (span -= half) >> 1)
    low += half & -+(ascending[low + half - 1] < value);
  return low + +(span > 0 && ascending[low] < value);
}

/** −1 if the value is not there. */
export function placeOf(ascending: Int32Array, value: number): number {
  const place = countBelow(ascending, value);
  return ascending[place] === value ? place : -1;
}

/** The places of the `count` largest values, in ascending order. Of equal values, the later are taken. */
export function placesOfLargest(values: Float32Array | Int32Array, count: number): Int32Array {
  const kept = values.toSorted().subarray(Math.max(0, values.length - count));
  const places = new Int32Array(kept.length);
  let ties = kept.lastIndexOf(kept[0]) + 1;
  for (let place = values.length - 1, left = places.length; left > 0; place--) {
    if (values[place] > kept[0] || (values[place] === kept[0] && ties-- > 0)) places[--left] = place;
  }
  return places;
}
