import { isObject } from '../../base/isObject.js';
import type { Cell } from './Layout.js';
import { amountOf } from './shopValues.js';

/** One line of an order, under the keys that the export plugins share. */
export type Line = Partial<Record<string, string>>;

/** `name:Flask|product_id:14|quantity:2`. Of a key that comes twice, the second is a plugin's. */
function unpack(text: string): Line {
  const pairs = text.split(/\|(?=[^|:]+:)/).map((pair) => /^([^:]*):?(.*)$/s.exec(pair)!.slice(1));
  return Object.fromEntries(pairs.reverse());
}

export function numberedLine(cell: Cell, n: string): Line | undefined {
  const packed = cell(`lineitem${n}`);
  if (packed) return unpack(packed);
  const [name, id, sku, quantity] = ['name', 'id', 'sku', 'quantity'].map((part) =>
    cell(`productitem${n}${part}`),
  );
  return name || id || sku ? { name, product_id: id, sku, quantity } : undefined;
}

/** A refund is given as money. It returns as many units as it pays for. */
export function unitsRefunded({ quantity = '', total = '', refunded = '' }: Line): number {
  const [units = 0, paid, back = 0] = [quantity, total, refunded].map(amountOf);
  return paid ? Math.min(units, Math.floor((units * Math.abs(back)) / paid + 0.01)) : 0;
}

/** All of an order's lines in one cell: as JSON, or packed, with semicolons between them. */
export function listedLines(text: string): Line[] {
  if (text === '') return [];
  try {
    const texts = (line: object): Line =>
      Object.fromEntries(Object.entries(line).map(([key, value]) => [key, String(value ?? '')]));
    return [JSON.parse(text)].flat().filter(isObject).map(texts);
  } catch {
    return text.split(/;(?=(?:id|name):)/).map(unpack);
  }
}
