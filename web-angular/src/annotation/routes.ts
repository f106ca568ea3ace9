import type { Routes } from '@angular/router';
import { VIEW_ROUTES } from './view/routes';

/** The pages under `/corpora`. */
export const CORPUS_ROUTES: Routes = [
  ...VIEW_ROUTES,
  {
    path: '',
    pathMatch: 'full',
    title: 'Corpora · Hydra',
    loadComponent: async () => (await import('./corpora/corpora-page')).CorporaPage,
  },
  {
    path: ':corpus',
    title: ({ params }) => `${params['corpus']} · Hydra`,
    loadComponent: async () => (await import('./corpora/corpus-page')).CorpusPage,
    children: [
      {
        path: '',
        loadComponent: async () => (await import('./corpora/documents/document-list')).DocumentList,
      },
      {
        path: 'guidelines',
        loadComponent: async () =>
          (await import('./corpora/guidelines/guidelines-tab')).GuidelinesTab,
      },
      {
        path: 'progress',
        loadComponent: async () => (await import('./teams/progress-tab')).ProgressTab,
      },
      {
        path: 'agreement',
        loadComponent: async () => (await import('./teams/agreement-tab')).AgreementTab,
      },
      {
        path: 'adjudication',
        loadComponent: async () => (await import('./teams/adjudication-tab')).AdjudicationTab,
      },
      {
        path: 'coverage',
        loadComponent: async () => (await import('./teams/coverage-tab')).CoverageTab,
      },
    ],
  },
];
