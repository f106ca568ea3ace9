export interface AccountRow {
  /** The name without regard to case, so that `Ana` and `ana` cannot both exist. */
  name_key: string;
  name: string;
  role: number;
  /** A JSON list of wordnet ids. */
  wordnets: string;
  password_hash: string;
}

/** A browser's session or a program's token. Only a hash of its secret is kept. */
export interface CredentialRow {
  secret_hash: string;
  kind: 'session' | 'token';
  name_key: string;
  label: string;
  /** Milliseconds since 1970. */
  created: number;
}

export interface Tables {
  accounts: AccountRow;
  credentials: CredentialRow;
  /** Every signature that an account has had. `name_key` is its account now, or empty. */
  signatures: { signature: string; name_key: string };
  /** The lexicon's wordnets as last seen. An origin tells one from any other of the same id. */
  wordnets: { origin: number; id: string };
  /** Who edited a wordnet when it was deleted. */
  former_editors: { origin: number; id: string; name_key: string };
}
