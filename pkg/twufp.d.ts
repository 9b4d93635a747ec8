/* tslint:disable */
/* eslint-disable */
/**
 * A band of constant height on a floor that may step.
 */
export interface Shape {
    /**
     * The same from step to step, so that the page can move a shape instead of replacing it.
     */
    key: string;
    role: ShapeRole;
    /**
     * Time, height, time, height, …: the floor from each time on.
     */
    floor: number[];
    end: number;
    height: number;
    /**
     * Shorter forms may follow, one a line.
     */
    label: string;
    /**
     * The tooltip's lines.
     */
    tip: string;
    faded: boolean;
    /**
     * Chooses the colour.
     */
    class: number | undefined;
    /**
     * The task of the instance, and the box, with which it is selected.
     */
    task: number | undefined;
    holder: number | undefined;
    /**
     * Where a click leads.
     */
    place: Place | undefined;
    /**
     * The key of the shape that it grows out of.
     */
    origin: string | undefined;
}

/**
 * A bin with the tasks of three nodes and a triple.
 */
export interface Bin {
    tasks: number;
    /**
     * "x1′ + y1′ + z1′ + h1′ = 0".
     */
    sum: string;
    verdict: string;
    /**
     * Always eight, of which one may be left out.
     */
    pieces: Piece[];
    /**
     * How much higher the left half's capacity is: to scale, and magnified.
     */
    ledge: [number, number];
}

/**
 * A checked schedule.
 */
export interface ScheduleView {
    profit: number;
    /**
     * For each task; NaN if it is left out.
     */
    starts: Numbers;
    /**
     * How many tasks run.
     */
    scheduled: number;
    load: Steps;
    /**
     * The largest load.
     */
    peak: number;
}

/**
 * A kind of instance.
 */
export type Family = "random" | "rigid" | "packing" | "few-classes" | "car-park" | "cluster";

/**
 * A labelled entry of a list of facts.
 */
export interface Fact {
    label: string;
    lines: string[];
}

/**
 * A profit and a proven bound.
 */
export interface Found {
    profit: number;
    bound: number;
    /**
     * The schedule that earns the profit, unless the receiver has one as good.
     */
    starts: Numbers | undefined;
}

/**
 * A step function: `values[i]` holds from `times[i]` to `times[i + 1]`.
 */
export interface Steps {
    times: Numbers;
    values: Numbers;
}

/**
 * A step of the capacity, likewise.
 */
export interface StepRow {
    start: string;
    end: string;
    capacity: string;
}

/**
 * A task in a bin, or the one that does not fit.
 */
export interface Piece {
    id: string;
    label: string;
    /**
     * 0, 1 and 2 for the nodes of X, Y and Z; 3 for a triple.
     */
    kind: number;
    scheduled: boolean;
    description: string;
    /**
     * Left, bottom, width and height: to scale, and magnified.
     */
    shapes: [[number, number, number, number], [number, number, number, number]];
}

/**
 * A task in the user's units, as text that reads back exactly.
 */
export interface TaskRow {
    task: number;
    id: string;
    release: string;
    deadline: string;
    length: string;
    demand: string;
    profit: string;
    start: string | undefined;
    end: string | undefined;
    reason: string | undefined;
}

/**
 * A task's new cells. A position after the last adds a task.
 */
export interface TaskEdit {
    task: number;
    id: string;
    release: Cell;
    deadline: Cell;
    length: Cell;
    demand: Cell;
    profit: Cell;
}

/**
 * A triple that the user may pick.
 */
export interface TripleChoice {
    name: string;
    nodes: string[];
    /**
     * The picked triples that share a node with this one, and would have to make way.
     */
    rivals: number[];
}

/**
 * A user's correction of how one column is read.
 */
export interface ColumnChoice {
    /**
     * The table, as in [`ColumnReading::source`](super::ColumnReading::source). None means any.
     */
    source?: string | undefined;
    /**
     * The column's header, or its position as in `#3`.
     */
    header: string;
    /**
     * What the column holds.
     */
    role?: Role | undefined;
    /**
     * The unit of its cells.
     */
    unit?: string | undefined;
}

/**
 * An option that settles a problem.
 */
export interface Setting {
    /**
     * The field of [`ReadOptions`], as it is serialised.
     */
    option: string;
    /**
     * The flag on the command line.
     */
    flag: string;
    /**
     * The label of the control on the page.
     */
    control: string;
    /**
     * The values that it takes, unless it takes free text.
     */
    choices: string[];
}

/**
 * Everything that an instance is read from. Undo and saved work keep these.
 */
export interface Source {
    files: SourceFile[];
    options: ReadOptions;
}

/**
 * Everything that the Hardness view shows.
 */
export interface Bins {
    /**
     * The size of the instance.
     */
    construction: string;
    /**
     * What the matching earns.
     */
    sentence: string;
    tasks: number;
    /**
     * The matching as read back from the schedule.
     */
    matching: number[];
    triples: TripleChoice[];
    bins: Bin[];
}

/**
 * Exact numbers cross as text.
 */
export interface TextOptions {
    name?: string | undefined;
    capacity?: string | undefined;
    timeLimit?: number | undefined;
    seed?: number;
    iterations?: number | undefined;
    guesses?: "guided" | "all";
    epsilon?: string | undefined;
    groups?: number | undefined;
    augmentation?: string | undefined;
}

/**
 * How far the enumeration of all guesses has come.
 */
export interface RecursionProgress {
    tried: number;
    pruned: number;
    /**
     * Its best so far.
     */
    profit: number;
}

/**
 * How one column was read.
 */
export interface ColumnReading {
    /**
     * The file, and the sheet if there is one.
     */
    source: string;
    /**
     * The header as written, or the position as in `#3` where it is blank or repeated.
     */
    header: string;
    /**
     * What the column was taken to hold.
     */
    role: Role;
    /**
     * The roles that a column of this table can have.
     */
    roles: Role[];
    /**
     * The unit from its header or the user's choice; empty if none.
     */
    unit: string;
    /**
     * Its first cell as it was understood, such as `2026-04-03 09:00`; empty if it was not read.
     */
    readAs: string;
    /**
     * Its first cell as written.
     */
    sample: string;
}

/**
 * How times were written.
 */
export type TimeKind = "number" | "clock" | "date";

/**
 * How to read files. Each value is the text that a user typed; none or an empty one means "tell from the file".
 */
export interface ReadOptions {
    /**
     * A constant capacity, such as `11.1` or `22 kW`, in place of any that the files hold
     */
    capacity?: string | undefined;
    /**
     * The code page of text that is not Unicode, such as windows-1251 or shift_jis
     */
    encoding?: string | undefined;
    /**
     * What separates cells: comma, semicolon, tab, pipe or space
     */
    delimiter?: string | undefined;
    /**
     * The decimal mark, which settles 1,234 and 1.234: point or comma
     */
    decimal?: string | undefined;
    /**
     * The order of day, month and year, which settles 03/04/2026: dmy, mdy or ymd
     */
    dateOrder?: string | undefined;
    /**
     * The unit of lengths that name none: ms, s, min, h, d or weeks
     */
    lengthUnit?: string | undefined;
    /**
     * The unit of times that are bare numbers: ms, s, min, h, d or weeks
     */
    timeUnit?: string | undefined;
    /**
     * The offset of dates that name none, such as +01:00
     */
    utcOffset?: string | undefined;
    /**
     * Clock times before this one, such as 12:00, are on the next day
     */
    dayStarts?: string | undefined;
    /**
     * The sheet that holds the tasks
     */
    sheet?: string | undefined;
    /**
     * The sheet that holds the capacity
     */
    capacitySheet?: string | undefined;
    /**
     * How to read a column, named by its header or as #3: "Hours=length:h", "Load=:kW", "Size=unused"
     */
    columns?: ColumnChoice[];
    /**
     * Workload traces: how many run times a job may wait, or "logged" for as long as it did [default: 2]
     */
    swfSlack?: string | undefined;
    /**
     * Workload traces: what a job earns: area, length, demand or one [default: area]
     */
    swfProfit?: string | undefined;
    /**
     * Workload traces: read only the first N jobs
     */
    swfJobs?: string | undefined;
}

/**
 * In the order of the story, within one interval.
 */
export type Topic = "problem" | "rounding" | "padding" | "halves" | "mirror" | "choice" | "levelDown" | "enter" | "cross" | "boxes" | "group" | "artificial" | "split" | "match" | "levelUp" | "fill" | "replace" | "total" | "result";

/**
 * Integers in a typed array, which a worker posts far faster than a list.
 */
export type Numbers = Float64Array;

/**
 * One thing that is wrong or ambiguous.
 */
export interface Problem {
    /**
     * The place, the value and the cause, and the option if there is one.
     */
    message: string;
    /**
     * The option that settles it.
     */
    setting: Setting | undefined;
}

/**
 * Text that the user typed, or one of the model's integers, as after a drag.
 */
export type Cell = string | number;

/**
 * The kinds of [`ReadError`] that call for different answers.
 */
export type ErrorKind = "invalid" | "capacityMissing";

/**
 * The model's `n` stands for `n / 10^decimals`.
 */
export interface AmountUnits {
    /**
     * The decimal places.
     */
    decimals: number;
    /**
     * Such as `kW`; empty if none was given.
     */
    label: string;
}

/**
 * The model's time `t` stands for `(origin + t × tick) / 10^decimals`.
 */
export interface TimeUnits {
    /**
     * What that value counts.
     */
    kind: TimeKind;
    /**
     * 0 for numbers.
     */
    origin: number;
    /**
     * 1 for numbers.
     */
    tick: number;
    /**
     * The decimal places.
     */
    decimals: number;
    /**
     * In order of time; the first also holds before its start. Empty if the dates had no offsets.
     */
    offsets: Offset[];
    /**
     * The unit of numbers, such as `min`; empty if none was given.
     */
    label: string;
}

/**
 * The offset from UTC in which times are shown.
 */
export interface Offset {
    /**
     * The model's time from which it holds.
     */
    from: number;
    /**
     * Seconds ahead of UTC.
     */
    seconds: number;
}

/**
 * The open document, with one entry a task in each array.
 */
export interface InstanceView {
    name: string;
    ids: string[];
    release: Numbers;
    deadline: Numbers;
    length: Numbers;
    demand: Numbers;
    profit: Numbers;
    capacity: Steps;
    /**
     * The largest capacity.
     */
    peak: number;
    /**
     * The stretch of time that holds every window and the capacity. Never empty.
     */
    horizon: [number, number];
    units: Units;
    warnings: string[];
    columns: ColumnReading[];
}

/**
 * The paper's result.
 */
export interface RecursionView extends ScheduleView {
    guesses: "guided" | "all";
    complete: boolean;
    /**
     * The optimum is at most this many times the profit.
     */
    guarantee: string | undefined;
    /**
     * The largest load ÷ capacity, rounded up; "1" if it fits.
     */
    augmentation: string;
    warnings: string[];
}

/**
 * The search's best schedule.
 */
export interface BestView extends ScheduleView {
    /**
     * Proven: no schedule within the capacity earns more.
     */
    bound: number;
}

/**
 * The units of a document. The texts that its methods give carry no label, and read back exactly.
 */
export interface Units {
    /**
     * Of times and lengths.
     */
    time: TimeUnits;
    /**
     * Of demands and capacities.
     */
    demand: AmountUnits;
    /**
     * Of profits and bounds.
     */
    profit: AmountUnits;
}

/**
 * What a column holds.
 */
export type Role = "id" | "release" | "deadline" | "length" | "demand" | "profit" | "start" | "end" | "capacity" | "date" | "unused";

/**
 * What is in sight.
 */
export interface Viewport {
    from: number;
    to: number;
    pixels: number;
    /**
     * The selected task, which is drawn even where most are not.
     */
    task?: number | undefined;
}

/**
 * What to generate.
 */
export interface GenerateOptions {
    family?: Family;
    tasks?: number;
    seed?: number;
    /**
     * The length of the horizon. The car park rounds it up to whole days.
     */
    slots?: number | undefined;
}

/**
 * Where the reader is.
 */
export interface Place {
    step: number;
    /**
     * An interval that is looked at from the step of its level, since nothing is guessed there to earn it a step.
     */
    interval?: string;
}

/**
 * Why files could not be read. Its `Display` lists the problems, one a line.
 */
export interface ReadError {
    /**
     * Whether a capacity is all that is needed.
     */
    kind: ErrorKind;
    /**
     * The first problems found; at least one.
     */
    problems: Problem[];
    /**
     * How many more there are.
     */
    more: number;
    /**
     * How the columns were read, as far as reading came.
     */
    columns: ColumnReading[];
}

export interface Chapter {
    name: string;
    step: number;
}

export interface Inset {
    title: string;
    height: number;
    shapes: Shape[];
}

export interface LaneOptions {
    seconds: number;
    seed: number;
    index: number;
    /**
     * How many lanes the run has.
     */
    count: number;
}

export interface LaneReport {
    found: Found;
    finished: boolean;
    moves: number;
    /**
     * For every other lane.
     */
    news: Uint8Array | undefined;
}

export interface LedgerLine {
    label: string;
    amount: string;
    kind: Entry;
    /**
     * The ends of its bar in a waterfall, from 0 to 1.
     */
    bar: [number, number];
    /**
     * Whether this step is where it arises.
     */
    current: boolean;
}

export interface Moves {
    previousLevel: Place | undefined;
    nextLevel: Place | undefined;
    parent: Place | undefined;
    child: Place | undefined;
    /**
     * The neighbours on the same level, in the user's time.
     */
    earlier: Place | undefined;
    later: Place | undefined;
}

export interface Narration {
    place: Place;
    topic: Topic;
    level: number;
    /**
     * "Level 2 · going down · 4 to 8".
     */
    heading: string;
    title: string;
    sentence: string;
    /**
     * Why the algorithm does this, on any instance.
     */
    idea: string;
    lemma: string;
    /**
     * Each line, and whether it is lit.
     */
    pseudocode: [string, boolean][];
    inset: Inset | undefined;
    subproblem: SubproblemFacts | undefined;
    ledger: LedgerLine[];
    moves: Moves;
    /**
     * The stretch of time to show, if the whole horizon will not do.
     */
    look: [number, number] | undefined;
}

export interface Outline {
    first: number;
    last: number;
    chapters: Chapter[];
    /**
     * The first step of each topic that occurs.
     */
    landmarks: [Topic, number][];
    /**
     * In pixels.
     */
    treeHeight: number;
    windowsHeight: number;
    /**
     * The top of the capacity's axis.
     */
    peak: number;
    promise: Fact[];
}

export interface Picture {
    /**
     * Heights are pixels from the top.
     */
    tree: Shape[];
    /**
     * Heights are demands.
     */
    capacity: Shape[];
    capacityTitle: string;
    /**
     * Heights are pixels from the top.
     */
    windows: Shape[];
    windowsTitle: string;
}

export interface RecursionRequest {
    guesses: "guided" | "all";
    epsilon: string;
    /**
     * Takes the place of `epsilon`.
     */
    groups: number | undefined;
    seconds: number;
    /**
     * The starts of a schedule to take the place of the best one.
     */
    guide: Numbers | undefined;
}

export interface SourceFile {
    name: string;
    bytes: Uint8Array;
}

export interface StepEdit {
    step: number;
    start: Cell;
    end: Cell;
    capacity: Cell;
    /**
     * Whether what the step gives up keeps its capacity. Otherwise the neighbours' borders follow.
     */
    split: boolean;
}

export interface SubproblemFacts {
    title: string;
    facts: Fact[];
}

export interface TaskPage {
    rows: TaskRow[];
    offset: number;
    /**
     * How many tasks match.
     */
    total: number;
}

export interface TaskQuery {
    /**
     * Part of an id, in any letter case.
     */
    search: string;
    filter: TaskFilter;
    /**
     * The instance's order if not given.
     */
    sort: SortKey | undefined;
    descending: boolean;
    offset: number;
    limit: number;
    /**
     * A task whose page is wanted in place of the one at `offset`.
     */
    reveal?: number;
}

export type Edit = { task: TaskEdit } | { delete: number } | { step: StepEdit };

export type Entry = "start" | "loss" | "gain" | "total";

export type Export = "scheduleCsv" | "scheduleJson" | "recursionCsv" | "recursionJson" | "trace" | "json" | "csv" | "lp";

export type ShapeRole = "idle" | "pending" | "opened" | "current" | "solved" | "box" | "standbyBox" | "usedBox" | "task" | "held" | "artificial" | "waiting" | "guide" | "dropped" | "leftOut" | "roundedUp" | "window" | "givenUp" | "load" | "realLoad" | "room" | "augmented" | "midpoint" | "padding" | "focus" | "name" | "note" | "dot" | "ring" | "link" | "match";

export type SortKey = "id" | "release" | "deadline" | "length" | "demand" | "profit" | "start";

export type TaskFilter = "all" | "scheduled" | "leftOut";


export class Searcher {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Takes in the other lanes' `news` and works for a while. A schedule comes back if it beats `known_profit`.
     */
    advance(milliseconds: number, news: Uint8Array[], known_profit: number): LaneReport;
    /**
     * `problem` comes from `Session.problem`.
     */
    constructor(problem: Uint8Array | number[], options: LaneOptions);
}

export class Session {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Refuses a file by its size, before the page loads it.
     */
    admit(name: string, size: number): void;
    /**
     * Where the capacity has no such step, a step of 0 over the whole horizon.
     */
    capacityStep(step: number): StepRow;
    /**
     * The JSON of the document after `edit`. The session itself does not change.
     */
    edited(edit: Edit): string;
    constructor();
    export(kind: Export): string;
    /**
     * The JSON of a seeded instance.
     */
    generate(options: GenerateOptions): string;
    /**
     * The bins of a typed matching problem, filled by the `picked` triples.
     */
    hardnessBins(q: string, lines: string, picked: Uint32Array | number[]): Bins;
    hardnessGenerate(q: string, occurrences: number, seed: number): string;
    /**
     * The reduction's instance, as JSON.
     */
    hardnessInstance(q: string, lines: string): string;
    hardnessLargest(q: string, lines: string): Uint32Array;
    /**
     * Checks what a lane found, and keeps the better schedule and the lower bound.
     */
    keep(found: Found): BestView;
    /**
     * A proposal for one more task: the last one's size, anywhere in the horizon.
     */
    newTask(): TaskRow;
    /**
     * Reads `source`. If it is refused, the session stays as it was.
     */
    open(source: Source): InstanceView;
    /**
     * The instance, as the other workers take it.
     */
    problem(): Uint8Array;
    /**
     * Runs the recursion on the open document, guided by the best schedule, and keeps its trace.
     */
    recurse(request: RecursionRequest, should_stop: () => boolean, observe: (progress: RecursionProgress) => void): RecursionView;
    storyNarration(place: Place): Narration | undefined;
    /**
     * Nothing while there is no trace, as for the next two calls.
     */
    storyOutline(): Outline | undefined;
    storyPicture(place: Place, viewport: Viewport): Picture | undefined;
    /**
     * Nothing if the document has no such task, as when it was replaced while the page asked.
     */
    task(task: number): TaskRow | undefined;
    tasks(query: TaskQuery): TaskPage;
    /**
     * A small table to fill in.
     */
    template(): string;
}

export function checkText(instance: string, result: string, options: TextOptions): string;

/**
 * In how many of `cases` seeded scans this build's SIMD kernels differ from the scalar ones.
 */
export function kernelDisagreements(cases: number): number;

export function recurseText(instance: string, options: TextOptions): string;

/**
 * Makes a panic in this worker post `{crash: message}`, since the trap that follows carries no message.
 */
export function reportPanics(): void;

export function solveText(instance: string, options: TextOptions): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_searcher_free: (a: number, b: number) => void;
    readonly __wbg_session_free: (a: number, b: number) => void;
    readonly checkText: (a: number, b: number, c: number, d: number, e: any) => [number, number, number, number];
    readonly kernelDisagreements: (a: number) => number;
    readonly recurseText: (a: number, b: number, c: any) => [number, number, number, number];
    readonly reportPanics: () => void;
    readonly searcher_advance: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly searcher_new: (a: number, b: number, c: any) => [number, number, number];
    readonly session_admit: (a: number, b: number, c: number, d: number) => [number, number];
    readonly session_capacityStep: (a: number, b: number) => [number, number, number];
    readonly session_edited: (a: number, b: any) => [number, number, number, number];
    readonly session_empty: () => number;
    readonly session_export: (a: number, b: any) => [number, number, number, number];
    readonly session_generate: (a: number, b: any) => [number, number, number, number];
    readonly session_hardnessBins: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number];
    readonly session_hardnessGenerate: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_hardnessInstance: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_hardnessLargest: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_keep: (a: number, b: any) => [number, number, number];
    readonly session_newTask: (a: number) => [number, number, number];
    readonly session_open: (a: number, b: any) => [number, number, number];
    readonly session_problem: (a: number) => [number, number];
    readonly session_recurse: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly session_storyNarration: (a: number, b: any) => [number, number, number];
    readonly session_storyOutline: (a: number) => [number, number, number];
    readonly session_storyPicture: (a: number, b: any, c: any) => [number, number, number];
    readonly session_task: (a: number, b: number) => [number, number, number];
    readonly session_tasks: (a: number, b: any) => [number, number, number];
    readonly session_template: (a: number) => [number, number];
    readonly solveText: (a: number, b: number, c: any) => [number, number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
