// Sequencing for callbacks that may or may not be async. While none is, no promise is made.
import type { MaybePromise } from "./agent.ts";

export function isPromise<T>(value: MaybePromise<T>): value is Promise<T> {
  return typeof (value as Promise<T> | null | undefined)?.then === "function";
}

export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** Visits the items in order, each after the previous visit has settled. */
export function inOrder<T>(items: readonly T[], visit: (item: T) => MaybePromise<void>, from = 0): MaybePromise<void> {
  for (let i = from; i < items.length; i++) {
    const visited = visit(items[i]!);
    if (isPromise(visited)) return visited.then(() => inOrder(items, visit, i + 1));
  }
}
