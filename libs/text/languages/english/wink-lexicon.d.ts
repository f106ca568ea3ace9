/** WordNet's lists of irregular forms, each form with its base. */
declare module 'wink-lexicon/src/*-exceptions.js' {
  const exceptions: Readonly<Record<string, string | undefined>>;
  export default exceptions;
}
