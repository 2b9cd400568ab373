/** A byte's place in the kernels' memory. */
export type Address = number;

/**
 * The inner loops. layout.ts describes rows, queries, tiles and entries; a vector is FACTORS floats. Results
 * are written in fours, so they need room up to the next multiple of four. `wide` is QUERY_BYTES of scratch.
 */
export interface Kernels {
  /** `out` ([FACTORS, FACTORS]) becomes Σ v·vᵀ. */
  gramian(vectors: Address, count: number, out: Address): void;
  /**
   * Moves the vector x, by `steps` conjugate gradients, towards the minimum of
   * xᵀ·gram·x + Σ weight·(others[index]·x − 1)² over the entries. `scratch` is SOLVER_BYTES.
   */
  solve(
    x: Address,
    others: Address,
    entries: Address,
    count: number,
    gram: Address,
    steps: number,
    scratch: Address,
  ): void;
  /** Puts the first `count` rows of `list` (int32), or of the table itself if `list` is 0, in a tile. */
  fillTile(tile: Address, table: Address, list: Address, count: number): void;
  /**
   * `out` holds log odds from sparse terms, for the first `count` rows of `list` or of the table. Adds those of the
   * query with each row (see profile/encodeQuery.ts), and turns the sum into a chance. Returns a number that none exceeds.
   */
  score(table: Address, list: Address, count: number, query: Address, out: Address): number;
  /** The similarities of a row with the first `count` rows of `list` or of the table. Returns the highest. */
  compare(row: Address, table: Address, list: Address, count: number, out: Address, wide: Address): number;
  /** The same with those in a tile, which is quicker for rows that are used again and again. */
  compareTile(row: Address, tile: Address, count: number, out: Address, wide: Address): void;
  /**
   * Of every fourth row of a tile, from each of the first four on, the one whose features best match the
   * row's: four places (int32, −1 if no match is above 0), then four dot products. `count` is a multiple of 4.
   */
  nearest(row: Address, tile: Address, count: number, out: Address, wide: Address): void;
}

export type KernelFactory = (memory: WebAssembly.Memory) => Kernels;
