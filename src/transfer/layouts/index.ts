import { googleMerchant } from './googleMerchant.js';
import type { Layout } from './Layout.js';
import { magentoOne } from './magentoOne.js';
import { magentoOrderGrid, magentoOrders } from './magentoOrders.js';
import { magentoProducts } from './magentoProducts.js';
import { movieLens } from './movieLens.js';
import { personalizeInteractions, personalizeItems } from './personalize.js';
import { recBole } from './recBole.js';
import { shopifyOrders } from './shopifyOrders.js';
import { shopifyProducts } from './shopifyProducts.js';
import { wooOrderLines, wooOrders } from './wooOrders.js';
import { wooPosts } from './wooPosts.js';
import { wooProducts } from './wooProducts.js';
import { wooTranslated } from './wooTranslated.js';

/** The first that fits a file is its layout. A new one says only what the general reader would get wrong. */
export const LAYOUTS: readonly Layout[] = [
  recBole,
  shopifyOrders,
  shopifyProducts,
  wooOrders,
  wooOrderLines,
  wooProducts,
  wooTranslated,
  wooPosts,
  magentoOrders,
  magentoOrderGrid,
  magentoProducts,
  magentoOne,
  googleMerchant,
  personalizeInteractions,
  personalizeItems,
  ...movieLens,
];
