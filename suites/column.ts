/** A typed array that grows with what is pushed, so that no declared count decides an allocation. */
export class Column<Values extends Int32Array | Float64Array | Uint8Array> {
  /** Valid up to `length`, and until the next push. */
  values: Values;
  length = 0;

  constructor(private readonly type: new (length: number) => Values) {
    this.values = new type(16);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.type(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}
