import { inject } from '@angular/core';
import { type Route, Router, type Routes } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { StartPage } from './start-page';

const EDITOR: Route = {
  path: 'editor',
  // Each search has its own name in the browser's history.
  title: ({ queryParamMap }) => `${queryParamMap.get('q') || 'Editor'} · Hydra`,
  runGuardsAndResolvers: 'paramsOrQueryParamsChange',
};

export const ROUTES: Routes = [
  { path: '', pathMatch: 'full', title: 'Hydra', component: StartPage },
  // While a wordnet is published, the server's own address leads a visitor there instead.
  { path: 'start', title: 'Hydra', component: StartPage },
  {
    ...EDITOR,
    canMatch: [() => !!inject(Router).currentNavigation()?.extractedUrl.queryParamMap.get('at')],
    loadComponent: async () => (await import('../editor/past-page')).PastPage,
  },
  {
    ...EDITOR,
    loadComponent: async () => (await import('../editor/editor-page')).EditorPage,
  },
  {
    path: 'history',
    title: 'History · Hydra',
    loadComponent: async () => (await import('../editor/history/history-page')).HistoryPage,
  },
  {
    path: 'review',
    title: 'Review · Hydra',
    loadComponent: async () => (await import('../review/review-page')).ReviewPage,
  },
  {
    path: 'wordnets',
    title: 'Wordnets · Hydra',
    loadComponent: async () => (await import('../wordnets/wordnets-page')).WordnetsPage,
  },
  {
    path: 'wordnets/:wordnet',
    loadChildren: async () => (await import('../wordnet/routes')).WORDNET_ROUTES,
  },
  {
    path: 'corpora',
    loadChildren: async () => (await import('../annotation/routes')).CORPUS_ROUTES,
  },
  {
    path: 'concordance',
    title: 'Concordance · Hydra',
    loadComponent: async () =>
      (await import('../annotation/concordance/concordance-page')).ConcordancePage,
  },
  {
    path: 'validation',
    title: 'Validation · Hydra',
    loadComponent: async () => (await import('../validation/validation-page')).ValidationPage,
  },
  {
    path: 'api',
    title: 'API · Hydra',
    loadComponent: async () => (await import('../api/api-page')).ApiPage,
  },
  {
    path: 'accounts',
    title: 'Accounts · Hydra',
    loadComponent: async () => (await import('../accounts/accounts-page')).AccountsPage,
  },
  {
    path: '**',
    title: 'No such page · Hydra',
    loadComponent: async () => (await import('./missing-page')).MissingPage,
  },
];

export interface NavigationItem {
  readonly label: string;
  readonly path: string;
  /** The least role that is shown it. */
  readonly role: Role;
}

export const NAVIGATION: readonly NavigationItem[] = [
  { label: 'Editor', path: '/editor', role: Role.READER },
  { label: 'Corpora', path: '/corpora', role: Role.READER },
  { label: 'Concordance', path: '/concordance', role: Role.READER },
  { label: 'History', path: '/history', role: Role.READER },
  { label: 'Wordnets', path: '/wordnets', role: Role.READER },
  { label: 'Validation', path: '/validation', role: Role.READER },
];
