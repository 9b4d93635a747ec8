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

export interface PlanningTask extends Task {
  /** Whether it must run. In a bag: whether one of the bag must. */
  required?: boolean;
  /** At most one task of a bag runs: several windows, or several speeds, for one job. */
  bag?: Id;
}

/** An instance that may have a price, required tasks and bags. */
export interface PlanningInstance extends Instance {
  /** What a running task pays for each unit of demand and time, in any form that a capacity may have. */
  price?: number | string | readonly number[] | readonly { start: Time; end: Time; price: number }[];
  /** Such as `{ demand: "kW", price: "EUR/MWh" }`. */
  units?: { time?: string; demand?: string; profit?: string; price?: string };
  tasks: readonly PlanningTask[];
}

/** An instance that has none of them. */
export interface PlainInstance extends Instance {
  price?: never;
  tasks: readonly (Task & { required?: never; bag?: never })[];
}

/** The content of a file: text, or the bytes of any file that the command line reads. */
export type Content = string | Uint8Array | ArrayBuffer;

/** Besides the first three, these are the command line's flags for reading. */
export interface ReadOptions {
  /** What messages call the instance. */
  name?: string;
  /** A capacity series: the content of a file, or parsed JSON. */
  capacityFile?: Content | object;
  /** A price series, likewise. */
  priceFile?: Content | object;
  /** A constant capacity such as `11.1` or `"22 kW"`, for a table that holds only tasks. */
  capacity?: number | string;
  /** A constant price such as `"30 ct/kWh"`. */
  price?: number | string;
  /** The demand of tasks that have none, such as `"11 kW"`. */
  demand?: number | string;
  /** Leave out the rows that cannot be read, with a warning. */
  skipBadRows?: boolean;
  /** Keep only the rows that match each `"HEADER=VALUE"`. */
  where?: string | readonly string[];
  /** Keep only the tasks released at this time or later. */
  from?: Time;
  /** Keep only the tasks released before this time. */
  to?: Time;
  /** The header of the capacity's values. */
  capacityColumn?: string;
  /** The header of the prices. */
  priceColumn?: string;
  /** How to read columns, each as `"HEADER=ROLE"` or `"HEADER=ROLE:UNIT"`. */
  column?: string | readonly string[];
  encoding?: string;
  delimiter?: string;
  decimal?: 'point' | 'comma';
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  lengthUnit?: string;
  timeUnit?: string;
  utcOffset?: string;
  dayStarts?: string;
  sheet?: string;
  capacitySheet?: string;
  swfSlack?: number | string;
  swfProfit?: 'area' | 'length' | 'demand' | 'one';
  swfJobs?: number;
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
  /** Tries all guesses with no help from the search, which then only supplies the bound. */
  noGuide?: boolean;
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

/** The result of `solve` where no task is required. */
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

/** The result of `solve` on any instance. */
export interface Plan extends Omit<Solution, 'status' | 'bound'> {
  /** If something required is missing: `infeasible` if it is proven that no schedule runs all, otherwise `unknown`. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Proven: no schedule that runs all that is required earns more. Null if something is missing. */
  bound: number | null;
  /** What the schedule pays. `profit` is net of it. */
  cost: number;
  /** With a price: the cost of the baseline less `cost`. */
  saving?: number;
  /** With a price: the same tasks, each started as early as possible. That need not fit the capacity. */
  baseline?: { cost: number; fits: boolean };
  /** The required tasks that do not run, by id, and the required bags, by name. */
  missing: Id[];
  /** If something is missing: why, in sentences. */
  explanation?: string[];
  shortage?: Shortage;
}

export interface Shortage {
  /** With this much more capacity, all that is required runs. Null if more capacity does not help. */
  enough: number | null;
  /** Proven: less than this would not do. */
  least: number;
  /** Tasks and bags that cannot all run, with what they need in an interval and what there is, on average. */
  clash: { tasks: Id[]; start: Time; end: Time; need: number; capacity: number } | null;
}

export interface Sizing {
  /** `optimal` only if `added` equals `bound`. */
  status: 'optimal' | 'feasible';
  /** With this much more capacity at every moment, the schedule fits. */
  added: number;
  /** Proven: with less than this, no schedule does. */
  bound: number;
  schedule: Placement[];
  /** The tasks whose window is too short. */
  left_out: { id: Id; reason: string }[];
  warnings: string[];
}

/** What every function rejects with. `needsOption`: an option for reading settles it, and the message names it. */
export interface Failure extends Error {
  kind: 'invalidInput' | 'needsOption' | 'capacityMissing' | 'invalidOption' | 'internal';
}

export interface Approximation {
  profit: number;
  schedule: Placement[];
  /** No schedule within the true capacity earns more. With augmentation, `profit` may. */
  bound: number;
  guesses: 'guided' | 'all';
  /** Whether the guesses were all tried or soundly pruned. */
  complete: boolean;
  /** How many guesses were evaluated. */
  guesses_tried: number;
  /** For how many distinct subproblems. */
  subproblems: number;
  /** If not null, the optimum is at most this many times `profit`. */
  guarantee: number | null;
  /** The largest load ÷ capacity of this schedule, rounded up; 1 if it fits. */
  augmentation: number;
  warnings: string[];
}

export interface Verdict {
  valid: boolean;
  profit: number;
  /** With a price. */
  cost?: number;
  scheduled: number;
  violations: string[];
}

/**
 * The best schedule within the capacity, and a proven bound. A string is the content of a JSON or CSV file.
 * It rejects on bad input. It keeps its thread busy, so in a page call it from a worker.
 *
 * The type of the result is `Plan` wherever the compiler can see a price, required tasks or bags. It cannot look into
 * a string: if one may hold them, write `solve<Plan>(text)`.
 */
export function solve(
  instance: PlanningInstance | Content,
  options: SolveOptions & ({ price: number | string } | { priceFile: Content | object }),
): Promise<Plan>;
export function solve(instance: PlainInstance | string, options?: SolveOptions): Promise<Solution>;
export function solve<Result extends Plan = Plan>(
  instance: PlanningInstance | Content,
  options?: SolveOptions,
): Promise<Result>;

/** The least constant to add to the capacity, which is 0 if none is given, for every task to run, one a bag. */
export function size(instance: PlanningInstance | Content, options?: SolveOptions): Promise<Sizing>;

/** The result of the paper's recursion, which may exceed the capacity by its `augmentation`. */
export function recurse(instance: PlanningInstance | Content, options?: RecurseOptions): Promise<Approximation>;

/** Verifies anyone's schedule. */
export function check(
  instance: PlanningInstance | Content,
  result: { schedule: readonly { id: Id; start: Time }[] } | Content,
  options?: CheckOptions,
): Promise<Verdict>;
