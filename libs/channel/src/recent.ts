/** The values made for the last few keys. A key is copied, so the caller may reuse its object. */
export class Recent<Key extends object, Value> {
  private readonly entries: { key: Key; value: Value }[] = [];

  constructor(
    private readonly capacity: number,
    private readonly same: (a: Key, b: Key) => boolean,
    private readonly make: (key: Key) => Value,
  ) {}

  get(wanted: Key): Value {
    for (const { key, value } of this.entries) if (this.same(key, wanted)) return value;
    const key = { ...wanted };
    const value = this.make(key);
    if (this.entries.unshift({ key, value }) > this.capacity) this.entries.pop();
    return value;
  }
}
