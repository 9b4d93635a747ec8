/** A number, or text such as `"09:30"`, `"2026-05-04 09:30"` or `"90 min"`. Results use the instance's own form. */
export type Time = number | string;
export type Id = number | string;

export interface Task {
  /** Default: the position, counted from 1. */
  id?: Id;
  /** The earliest start. Default: the start of the capacity. */
  release?: Time;
  /** The latest end. Default: the end of the capacity. */
  deadline?: Time;
  /** Default: the whole window. */
  length?: Time;
  /** Default: 1. */
  demand?: number;
  /** Default: 1. */
  profit?: number;
}

export interface Instance {
  name?: string;
  /** A constant, one number a slot from time 0, or steps. Where none is given, the capacity is 0. */
  capacity?: number | readonly number[] | readonly { start: Time; end: Time; capacity: number }[];
  tasks: readonly Task[];
}

export interface ReadOptions {
  /** What messages call the instance. */
  name?: string;
  /** A constant capacity such as `11.1` or `"22 kW"`, for a table that holds only tasks. */
  capacity?: number | string;
}

export interface SolveOptions extends ReadOptions {
  /** In seconds. Default: 10, or none if `iterations` is given. */
  timeLimit?: number;
  seed?: number;
  /** Stop after this much work. The same seed and iterations give the same schedule. */
  iterations?: number;
}

export interface RecurseOptions extends ReadOptions {
  /** `guided` (the default) takes its guesses from a search. `all` tries every guess, and suits only small instances. */
  guesses?: 'guided' | 'all';
  /** The load never exceeds 1 + epsilon times the capacity. Default: 0.5. */
  epsilon?: number | string;
  /** Sets the lemmas' own ε to 1 / groups, in place of `epsilon`. At least 2. */
  groups?: number;
  /** In seconds. */
  timeLimit?: number;
}

export interface CheckOptions extends ReadOptions {
  /** Allow this many times the capacity. Default: 1. */
  augmentation?: number | string;
}

export interface Placement {
  id: Id;
  start: Time;
  end: Time;
}

export interface Solution {
  /** `optimal` only if `profit` equals `bound`. */
  status: 'optimal' | 'feasible';
  profit: number;
  /** Proven: no schedule within the capacity earns more. */
  bound: number;
  schedule: Placement[];
  left_out: { id: Id; reason: string }[];
  warnings: string[];
}

export interface Approximation {
  profit: number;
  schedule: Placement[];
  /** No schedule within the true capacity earns more. With augmentation, `profit` may. */
  bound: number;
  guesses: 'guided' | 'all';
  /** Whether the guesses were all tried or soundly pruned. */
  complete: boolean;
  /** If not null, the optimum is at most this many times `profit`. */
  guarantee: number | null;
  /** The largest load ÷ capacity of this schedule, rounded up; 1 if it fits. */
  augmentation: number;
  warnings: string[];
}

export interface Verdict {
  valid: boolean;
  profit: number;
  scheduled: number;
  violations: string[];
}

/**
 * The best schedule within the capacity, and a proven bound. A string is the content of a JSON or CSV file.
 * It rejects on bad input. It keeps its thread busy, so in a page call it from a worker.
 */
export function solve(instance: Instance | string, options?: SolveOptions): Promise<Solution>;

/** The result of the paper's recursion, which may exceed the capacity by its `augmentation`. */
export function recurse(instance: Instance | string, options?: RecurseOptions): Promise<Approximation>;

/** Verifies anyone's schedule. */
export function check(
  instance: Instance | string,
  result: { schedule: readonly { id: Id; start: Time }[] } | string,
  options?: CheckOptions,
): Promise<Verdict>;
