/** Bytes that were taken from a budget. */
export interface Share {
  /** Keeps only this many. 0 gives all back. */
  resize(bytes: number): void;
}

/** Bounds the memory that work holds at once. What is taken from a budget is taken from its `parent` too. */
export class ByteBudget {
  private readonly waiting: { bytes: number; admit: () => void }[] = [];

  constructor(
    private free: number,
    private readonly parent?: ByteBudget,
  ) {}

  has(bytes: number): boolean {
    return this.waiting.length === 0 && bytes <= this.free;
  }

  /** Waits its turn. Only what a budget has admitted queues at the parent, so no child can crowd out another there. */
  async take(bytes: number): Promise<Share> {
    if (this.has(bytes)) this.free -= bytes;
    else await new Promise<void>((admit) => this.waiting.push({ bytes, admit }));
    const above = this.parent && (await this.parent.take(bytes));
    return this.share(bytes, above);
  }

  /** For what is in memory already, whether it fits or not. */
  charge(bytes: number): Share {
    this.free -= bytes;
    return this.share(bytes, this.parent?.charge(bytes));
  }

  private share(held: number, above?: Share): Share {
    const resize = (bytes: number): void => {
      above?.resize(bytes);
      this.free += held - bytes;
      held = bytes;
      for (let next = this.waiting[0]; next && next.bytes <= this.free; next = this.waiting[0]) {
        this.waiting.shift();
        this.free -= next.bytes;
        next.admit();
      }
    };
    return { resize };
  }
}
