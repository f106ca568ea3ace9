import type { Routes } from '@angular/router';
import type { ViewMode } from '../view-link';
import type { AnnotationPage } from './annotation-page';

const TITLES: Readonly<Record<ViewMode, string>> = {
  annotate: 'Annotate',
  gold: 'Gold layer',
  adjudicate: 'Adjudicate',
};

export const VIEW_ROUTES: Routes = Object.entries(TITLES).map(([mode, title]) => ({
  path: `:corpus/${mode}`,
  title: `${title} · Hydra`,
  data: { mode },
  canDeactivate: [(page: AnnotationPage) => page.mayLeave()],
  loadComponent: async () => (await import('./annotation-page')).AnnotationPage,
}));
