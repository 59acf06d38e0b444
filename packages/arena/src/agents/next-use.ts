/**
 * Guesses how soon an idle process will be needed. A schedule goes round its agents in cycles, so the process that has
 * waited longest is often the very next, and ending that one would make every request miss. Time is counted in requests.
 */
export class NextUse<Program extends object, Process extends object> {
  private now = 0;
  private programs = 0;
  private readonly requests = new WeakMap<Program, { at: number; gap: number | null }>();
  private readonly idleSince = new WeakMap<Process, number>();

  requested(program: Program): void {
    const last = this.requests.get(program);
    if (!last) this.programs++;
    this.now++;
    this.requests.set(program, { at: this.now, gap: last ? this.now - last.at : null });
  }

  released(process: Process): void {
    this.idleSince.set(process, this.now);
  }

  /** The program's last gap is expected to repeat. The longer a process is overdue, the longer it is expected to stay so. */
  expectedWait(program: Program, process: Process): number {
    const gap = this.requests.get(program)?.gap ?? 2 * this.programs;
    const wait = this.idleSince.get(process)! + gap - this.now;
    // In a round robin, a cycle asks for each agent once and for its opponent each time.
    return wait >= 0 ? wait : Math.max(-wait - 2 * this.programs, 0);
  }
}
