import { grown } from '../../base/grown.js';
import { FEATURES } from '../layout.js';
import type { ItemContent } from '../types.js';
import { GenrePairs } from './GenrePairs.js';
import { yearOf } from './titleTerms.js';
import { writeFeatures } from './writeFeatures.js';

const PAGE_ROWS = 4_096;

/** The content of a catalogue at FEATURES bytes an item, in the order added. */
export class ContentTable {
  readonly genres = new GenrePairs();
  private readonly pages: Int8Array[] = [];
  private years: Int32Array = new Int32Array();
  private rows = 0;

  get size(): number {
    return this.rows;
  }

  add(content: ItemContent): void {
    const place = this.rows % PAGE_ROWS;
    if (place === 0) this.pages.push(new Int8Array(PAGE_ROWS * FEATURES));
    writeFeatures(content, this.pages[this.pages.length - 1], place * FEATURES);
    this.genres.add(content.genres);
    (this.years = grown(this.years, this.rows + 1))[this.rows++] = yearOf(content.title);
  }

  /** The year that ends the title, or 0. */
  year(row: number): number {
    return this.years[row];
  }

  features(row: number): Int8Array {
    const at = (row % PAGE_ROWS) * FEATURES;
    return this.pages[Math.floor(row / PAGE_ROWS)].subarray(at, at + FEATURES);
  }
}
