/** What a pane shows: an object's synset, or its equivalent if it is of another wordnet. */
export interface Place {
  /** The object's id; 0 for an empty pane. */
  readonly id: number;
  /** The wordnet's id; empty for the object's own. */
  readonly wordnet: string;
}

/** The pane that a view is shown in. */
export abstract class PaneNavigation {
  abstract go(place: Place): void;
}
