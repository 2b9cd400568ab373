import { floatsOf, intsOf } from '../arrays.js';
import { forecastOf } from '../training/measureItems.js';
import { prior, type Signal } from './Signal.js';

/** A smaller departure is not worth the cost of scoring its item apart. */
const NEGLIGIBLE = 0.04;

/** The forecast of what returning users will like. It is stored as how the head's items depart from POPULARITY. */
export const demand: Signal = {
  prior: prior(0.3, 0.4, 0.1, 1.5),
  table: {
    name: 'demand',
    learn({ measures, forecasts }) {
      const [ours, theirs] = [forecasts.returningUsers, forecasts.newUsers].map((weights) =>
        forecastOf(measures, weights),
      );
      const departures = Float32Array.from(measures.head, (row) => ours[row] - theirs[row]);
      const mean = departures.reduce((sum, value) => sum + value, 0) / departures.length;
      const matters = (_: number, n: number): boolean => Math.abs(departures[n] - mean) > NEGLIGIBLE;
      return [measures.head.filter(matters), intsOf(departures.filter(matters).map((value) => value - mean))];
    },
  },
  termOf: (_, [rows, departures]) => ({ popularity: 1, rows, values: floatsOf(departures) }),
};

/** The less is known of a user, the more they are taken to like what a new user does. */
export const inexperience: Signal = {
  prior: prior(0.1, 0.4, 0, 2),
  termOf: ({ lasting }) => ({ popularity: 1 / Math.sqrt(lasting.rows.length || 1) }),
};

/** Little is known of an item in the long tail, and what the other signals say of it is more often chance. */
export const rarity: Signal = {
  prior: prior(1, 0.8, 0, 2),
  termOf: () => ({ rarity: 1 }),
};
