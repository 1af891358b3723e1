/** The highest infected count of an outbreak, before its latest change. */
export class Peak {
  count = 0;
  time = 0;
  /** The time of the latest change. */
  changedAt = 0;

  reset(): void {
    this.count = this.time = this.changedAt = 0;
  }

  /** This count has stood since the latest change, and so is no mere stage of a discrete step. */
  note(time: number, count: number): void {
    if (count > this.count) {
      this.count = count;
      this.time = this.changedAt;
    }
    this.changedAt = time;
  }
}
