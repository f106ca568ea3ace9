/** From this likelihood on, a guessed lemma or a multiword is taken for what the text means. */
export const LIKELY = 0.5;
