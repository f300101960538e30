/** Gives distinct keys that every protocol can store and that a Conduit path can reach. */
export class Keys {
  readonly #byIdentity = new Map<string, string>();
  readonly #taken = new Set<string>();

  /** The key of the thing with this `identity`: `name` itself, if that is legal and free. */
  for(identity: string, name: string): string {
    let key = this.#byIdentity.get(identity);
    if (key !== undefined) return key;
    const legal = /^\.{0,2}$/.test(name) ? `_${name}` : name.replace(/[/\p{Cc}\p{Cs}]/gu, '_');
    key = legal;
    for (let copy = 2; this.#taken.has(key); copy++) key = `${legal}_${copy}`;
    this.#taken.add(key);
    this.#byIdentity.set(identity, key);
    return key;
  }
}
