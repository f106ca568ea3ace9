import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Catalog } from '../core/catalog';
import { EmptyState, FailedState, LoadingState } from '../core/ui/states';
import { counted, languageName } from '../core/wording';
import { OpenWordnet } from './open-wordnet';
import { WORDNET_TABS } from './tabs';

/** One wordnet, with its tabs. */
@Component({
  selector: 'app-wordnet-page',
  imports: [EmptyState, FailedState, LoadingState, RouterLink, RouterLinkActive, RouterOutlet],
  providers: [OpenWordnet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'page' },
  templateUrl: './wordnet-page.html',
  styles: `
    h1 {
      overflow-wrap: anywhere;
    }
    h1 a {
      color: var(--muted);
      font-weight: 400;
      text-decoration: none;
    }
    h1 a:hover {
      text-decoration: underline;
    }
    nav {
      border-bottom: 1px solid var(--line);
    }
    router-outlet {
      display: none;
    }
  `,
})
export class WordnetPage {
  protected readonly open = inject(OpenWordnet);
  protected readonly catalog = inject(Catalog);
  protected readonly tabs = WORDNET_TABS;
  protected readonly counted = counted;
  protected readonly languageName = languageName;
}
