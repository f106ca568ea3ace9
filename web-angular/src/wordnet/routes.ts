import type { Routes } from '@angular/router';
import { WORDNET_TABS } from './tabs';
import { WordnetPage } from './wordnet-page';

/** The pages under `/wordnets/ID`. */
export const WORDNET_ROUTES: Routes = [
  {
    path: '',
    title: ({ params }) => `${params['wordnet']} · Hydra`,
    component: WordnetPage,
    children: WORDNET_TABS,
  },
];
