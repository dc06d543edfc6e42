/** The contents of some files, by name. */
export type Files = Readonly<Record<string, string | Uint8Array>>;
