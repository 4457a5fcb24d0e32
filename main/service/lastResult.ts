/** Remembers one result for as long as its inputs are the same objects. The state is described ten times a second. */
export class LastResult<T> {
  private last?: { inputs: readonly unknown[]; result: T };

  of(inputs: readonly unknown[], compute: () => T): T {
    const { last } = this;
    if (last?.inputs.length === inputs.length && inputs.every((input, at) => input === last.inputs[at]))
      return last.result;
    return (this.last = { inputs, result: compute() }).result;
  }
}
