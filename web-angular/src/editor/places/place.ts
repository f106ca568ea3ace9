/** What a pane shows: an object's synset, or its equivalent if it is of another wordnet. */
export interface Place {
  /** 0 for nothing. */
  readonly id: number;
  /** Empty for the object's own. */
  readonly wordnet: string;
}

/** The pane that a view is shown in. */
export abstract class PaneNavigation {
  abstract go(place: Place): void;
}
