import { quote, RecommenderError } from '../base/errors.js';
import { floatsOf } from './arrays.js';
import { Centres } from './blocks/Centres.js';
import { GenreAffinities } from './content/GenreAffinities.js';
import { FEATURE_LENGTH, writeFeatures } from './content/writeFeatures.js';
import type { Tables } from './encoding.js';
import type { Header } from './header.js';
import { ItemTable, type Query } from './ItemTable.js';
import { Heap } from './kernels/Heap.js';
import type { Address, KernelFactory } from './kernels/types.js';
import { allocateLandmarks, BORROW_BYTES, borrowFactors, type Landmarks } from './landmarks.js';
import { DIMENSIONS, FACTOR_SCALE, FACTORS, ROW_BYTES } from './layout.js';
import type { LoadedModel } from './LoadedModel.js';
import { buildProfile } from './profile/buildProfile.js';
import { describeUser, type User } from './profile/describeUser.js';
import { FoldIn } from './profile/FoldIn.js';
import { addDirection, setTrust, trustOf } from './rows.js';
import { SIGNALS } from './signals/index.js';
import type { Term } from './signals/Signal.js';
import type { Events, GatheredRows, ItemContent, Model, Profile, Scan } from './types.js';

/** More than a thread's landmarks, fold-in and kernels need to work in. */
const SCRATCH_BYTES = 2 ** 20;

/** One thread's use of a loaded model. Its WebAssembly memory is freed when no thread holds it. */
export class BlendedModel implements Model {
  readonly header: Header;
  readonly table: ItemTable;
  readonly genres: GenreAffinities;
  private readonly heap: Heap;
  private readonly tables: Tables;
  private readonly foldIn: FoldIn;
  private readonly landmarks: Landmarks;
  private readonly centres: Centres;
  private readonly scratch: Address;

  constructor(loaded: LoadedModel, kernels?: KernelFactory) {
    const header = (this.header = loaded.header);
    const unknown = Object.keys(header.weights).find((name) => !Object.hasOwn(SIGNALS, name));
    if (unknown !== undefined) {
      throw new RecommenderError(
        'UNAVAILABLE',
        `The stored model weighs the signal ${quote(unknown)}, which this version of Understudy lacks. Upgrade Understudy.`,
      );
    }
    this.tables = loaded.tables;
    const [affinities] = this.tables.genres ?? [new Int32Array()];
    this.genres = new GenreAffinities(header.genres ?? [], floatsOf(affinities));
    const heap = (this.heap = new Heap({ kernels, memory: loaded.memory }));
    heap.top = heap.claim(SCRATCH_BYTES);
    this.foldIn = new FoldIn(heap);
    heap.f32.set(loaded.gram, this.foldIn.gram / 4);
    this.scratch = heap.allocate(BORROW_BYTES);
    this.centres = new Centres(heap, loaded.centres, loaded.arrangement[2].byteLength / ROW_BYTES);
    const table = (this.table = new ItemTable(heap, loaded.rows, loaded.arrangement));
    const landmarks = (this.landmarks = allocateLandmarks(heap, header.landmarks.length));
    header.landmarks.forEach((row, n) => {
      heap.i8.copyWithin(landmarks.rows + n * ROW_BYTES, table.address(row), table.address(row) + ROW_BYTES);
    });
    heap.kernels.fillTile(landmarks.tile, landmarks.rows, 0, landmarks.count);
  }

  get blocks(): readonly Int32Array[] {
    return this.table.blocks;
  }

  blockOf(row: number): number {
    return this.table.blockOf(row);
  }

  get size(): number {
    return this.table.size;
  }

  place(row: number, content: ItemContent): void {
    const { heap, table, header } = this;
    const at = table.writable(row);
    if (row >= header.rows) heap.f32[(at + FACTOR_SCALE) / 4] = -1;
    writeFeatures(content, heap.i8, at + FACTORS);
    if (table.isLearnt(row)) setTrust(heap, at, trustOf(heap, at));
    else borrowFactors(heap, this.landmarks, at, header.unliked, this.scratch);
  }

  /** What each of the signals named says for a user with these events. */
  termsOf(events: Events, names: readonly string[]): { user: User; terms: Map<string, Term> } {
    const user = describeUser(this.table, this.foldIn, this.header, events);
    const terms = new Map<string, Term>();
    for (const name of names) {
      const { table, termOf } = SIGNALS[name];
      const arrays = table ? this.tables[table.name] : [];
      // There are no tables before the first training.
      if (arrays) terms.set(name, termOf(user, arrays));
    }
    return { user, terms };
  }

  profile(events: Events): Profile {
    const { weights } = this.header;
    const { user, terms } = this.termsOf(
      events,
      Object.keys(weights).filter((name) => weights[name] !== 0),
    );
    return buildProfile(user, terms, this.header);
  }

  scoreAll(profiles: readonly Profile[], visit: (index: number, relevance: Float32Array) => void): void {
    this.table.scoreAll(profiles as readonly (Profile & Query)[], visit);
  }

  score(profile: Profile, rows: ArrayLike<number>): Float32Array {
    return this.table.score(profile as Profile & Query, rows);
  }

  gather(given: Int32Array): GatheredRows {
    const { rows, score } = this.table.gather(given);
    return { rows, score: (profile) => score(profile as Profile & Query) };
  }

  scan(profile: Profile, isEstimated = false): Scan {
    const query = profile as Profile & Query;
    return this.table.scan(query, isEstimated ? this.centres.likelyCosines(query.bytes) : undefined);
  }

  compareWith(anchors: ArrayLike<number>): (row: number) => Float32Array {
    return this.table.compareWith(anchors);
  }

  compare(row: number, others: ArrayLike<number>): Float32Array {
    return this.table.compare(row, others);
  }

  compareBlock(row: number, block: number, bar: number): Float32Array | null {
    return this.table.compareBlock(row, block, bar);
  }

  blocksNear(row: number): { blocks: Int32Array; unknown: number } {
    const blocks = this.centres.order(this.table.address(row), this.blocks.length);
    return { blocks, unknown: blocks.length - this.centres.count };
  }

  compareContent(row: number, other: number): number {
    const { i8 } = this.heap;
    const a = this.table.address(row);
    const b = this.table.address(other);
    let sum = 0;
    // Two at a time and in integers, since a build asks for a thousand of these.
    for (let k = FACTORS; k < DIMENSIONS; k += 2)
      sum = (sum + i8[a + k] * i8[b + k] + i8[a + k + 1] * i8[b + k + 1]) | 0;
    return sum / FEATURE_LENGTH ** 2;
  }

  direction(row: number): Float32Array {
    const direction = new Float32Array(DIMENSIONS);
    addDirection(this.heap, this.table.address(row), 1, direction);
    return direction;
  }
}
