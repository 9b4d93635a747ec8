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
     * The upper edge of an area that does not stand on the axis, in the form of `floor`.
     */
    roof: number[];
    /**
     * For a box, how many tasks it holds, one above the other.
     */
    count: number;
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
 * A call of the package. Exact numbers cross as text.
 */
export interface TextRequest {
    files?: TextFile[];
    /**
     * The names and values of the options for reading.
     */
    reading?: [string, string][];
    timeLimit?: number | undefined;
    seed?: number;
    iterations?: number | undefined;
    guesses?: "guided" | "all";
    noGuide?: boolean;
    epsilon?: string | undefined;
    groups?: number | undefined;
    augmentation?: string | undefined;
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
 * A column with few values.
 */
export interface Filter {
    /**
     * As in [`ColumnReading::header`].
     */
    header: string;
    /**
     * The values before any filter, the most frequent first.
     */
    values: string[];
}

/**
 * A kind of instance.
 */
export type Family = "random" | "rigid" | "packing" | "few-classes" | "car-park" | "cluster";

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
export interface StepCells {
    start: string;
    end: string;
    capacity: string;
}

/**
 * A task as text in the user's units.
 */
export interface TaskCells {
    id: string;
    release: string;
    deadline: string;
    length: string;
    demand: string;
    profit: string;
    required: boolean;
    /**
     * Empty for none.
     */
    bag: string;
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
 * A task, and what the best schedule does with it.
 */
export interface TaskRow {
    task: number;
    cells: TaskCells;
    start: string | undefined;
    end: string | undefined;
    /**
     * What it pays, in the model's units. None if it does not run, or there is no price.
     */
    cost: number | undefined;
    reason: string | undefined;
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
 * A user's word that the tasks, the capacity or the price come from a file. A file may be named for several.
 */
export interface FileChoice {
    /**
     * As in [`InputFile::name`](super::InputFile::name).
     */
    name: string;
    /**
     * What is taken from it.
     */
    holds: Holds;
}

/**
 * All that reading found, as far as it came.
 */
export interface Inspection {
    /**
     * The tasks, the capacity and the price, as far as they are there. A constant is no table.
     */
    tables: TableReading[];
    /**
     * Whether a table, a column or the options give a capacity.
     */
    hasCapacity: boolean;
    /**
     * None unless the tasks could be read.
     */
    load: Load | undefined;
    /**
     * What was assumed, rounded or left unused.
     */
    warnings: string[];
    /**
     * What is wrong or must be answered, apart from a missing capacity.
     */
    error: ReadError | undefined;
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
 * How a result stands to the best possible one.
 */
export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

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
 * How good a schedule is: the fewer required tasks and bags it misses the better, and then the more it earns.
 */
export interface Rating {
    missing: number;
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
 * How one table was read.
 */
export interface TableReading {
    /**
     * The file, as in [`FileChoice::name`](super::FileChoice::name).
     */
    file: string;
    /**
     * The file, and the sheet if there is one.
     */
    source: string;
    /**
     * What it was taken to hold.
     */
    kind: Holds;
    /**
     * The program whose export it is, if that is known.
     */
    export: string | undefined;
    /**
     * The rows that are kept.
     */
    rows: number;
    /**
     * The rows that were left out because they cannot be read.
     */
    skipped: number;
    /**
     * The rows that cannot be read, skipped or not.
     */
    badRows: number;
    /**
     * What is wrong with the first of them.
     */
    faults: string[];
    /**
     * Each role of such a table, and the headers that it comes from; none if it takes its default.
     */
    roles: [Role, string[]][];
    /**
     * The roles that were computed, as in `demand = Energy ÷ Charge time, 1.4 to 7.2 kW`.
     */
    derived: string[];
    /**
     * How each column was read.
     */
    columns: ColumnReading[];
    /**
     * The first rows that are kept, with one text for each of `columns`.
     */
    firstRows: string[][];
    /**
     * The columns by which rows can be chosen.
     */
    filters: Filter[];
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
     * A constant price, such as `30 ct/kWh`, in place of any that the files hold
     */
    price?: string | undefined;
    /**
     * What files hold, where their content should not decide
     */
    files?: FileChoice[];
    /**
     * Whether a capacity that is not given is 0. Otherwise it is asked for.
     */
    capacityIsOptional?: boolean;
    /**
     * The demand of tasks that have none, such as "11 kW"
     */
    demand?: string | undefined;
    /**
     * Leave out the rows that cannot be read, and say how many and why
     */
    skipBadRows?: boolean;
    /**
     * Keep only the matching rows of each table that has this column; may be repeated
     */
    where?: string[];
    /**
     * Keep only the tasks released at this time or later
     */
    from?: string | undefined;
    /**
     * Keep only the tasks released before this time
     */
    to?: string | undefined;
    /**
     * The column that holds the capacity's values
     */
    capacityColumn?: string | undefined;
    /**
     * The column that holds the prices
     */
    priceColumn?: string | undefined;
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
     * The offset of dates that name none, such as +01:00, or their zone, such as CET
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
     * How many run times a job without a deadline may wait; in traces 2, or "logged" for as long as it did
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
export type Topic = "problem" | "rounding" | "padding" | "halves" | "mirror" | "choice" | "levelDown" | "enter" | "cross" | "boxes" | "group" | "artificial" | "split" | "match" | "levelUp" | "fill" | "replace" | "total" | "result" | "fewBoxes" | "fewGuesses";

/**
 * Integers in a typed array, which a worker posts far faster than a list.
 */
export type Numbers = Float64Array;

/**
 * One quantity, with a bar for each K.
 */
export interface TradeOffSeries {
    label: string;
    note: string;
    /**
     * Each bar's label, and its height from 0 to 1.
     */
    bars: [string, number][];
}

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
    /**
     * Likely values of that option, of which the user may pick one. For columns, each is `HEADER=ROLE[:UNIT]`.
     */
    answers: string[];
}

/**
 * The kinds of [`ReadError`] that call for different answers.
 */
export type ErrorKind = "invalid" | "capacityMissing";

/**
 * The load if every task started at its release; of a bag, the first task.
 */
export interface Load {
    /**
     * The highest load in each of up to 200 equal parts of the time from `start` to `end`.
     */
    peaks: number[];
    /**
     * The highest of all.
     */
    peak: number;
    /**
     * The first release.
     */
    start: number;
    /**
     * When the last task would end.
     */
    end: number;
    /**
     * What these integers stand for.
     */
    units: Units;
}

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
 * The model's price `p` stands for `p / (factor × 10^decimals)`.
 */
export interface PriceUnits {
    /**
     * The decimal places.
     */
    decimals: number;
    /**
     * What makes a price count in the model's units of profit, demand and time. It divides every price.
     */
    factor: number;
    /**
     * Such as `EUR/MWh`; empty if none was given.
     */
    label: string;
    /**
     * See [`Units::profit_divisor`].
     */
    profit_divisor: number;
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
    /**
     * 1 if the task, or one of its bag, must run. Empty if none must.
     */
    required: Numbers;
    /**
     * A position in `bagNames`, or -1. Empty if no task has a bag.
     */
    bag: Numbers;
    bagNames: string[];
    price: PriceView | undefined;
    /**
     * Whether tasks pay a price and earn nothing, so that the profit is the cost with its sign turned.
     */
    costOnly: boolean;
    capacity: Steps;
    /**
     * The largest capacity.
     */
    peak: number;
    /**
     * The interval of time that holds every window and the capacity. Never empty.
     */
    horizon: [number, number];
    units: Units;
    warnings: string[];
    /**
     * How the tables were read, a line each.
     */
    reading: string[];
}

/**
 * The paper's result.
 */
export interface RecursionView extends ScheduleView {
    guesses: "guided" | "all";
    complete: boolean;
    /**
     * Of the paper’s problem, which has no prices, required tasks or bags.
     */
    bound: number;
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
 * The price: `values[i]` holds from `starts[i]` to `ends[i]`. There may be gaps.
 */
export interface PriceView {
    starts: Numbers;
    ends: Numbers;
    values: Numbers;
}

/**
 * The search's best schedule. It can be given to another session as a [`Found`].
 */
export interface BestView extends ScheduleView {
    status: Status;
    /**
     * Proven: no schedule within the capacity earns more. None while something required is missing.
     */
    bound: number | undefined;
    infeasible: boolean;
    cost: number;
    /**
     * Against starting the same tasks as early as possible. None without a price.
     */
    saving: number | undefined;
    /**
     * How many required tasks and bags do not run.
     */
    missing: number;
    /**
     * For each task, 1 if it is among those.
     */
    isMissing: Numbers;
    /**
     * Why they do not, in sentences. Only `explain` fills this.
     */
    explanation: string[];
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
     * Of profits, costs and bounds, together with [`profit_divisor`](Self::profit_divisor).
     */
    profit: AmountUnits;
    /**
     * None without a price.
     */
    price?: PriceUnits;
}

/**
 * What a column holds.
 */
export type Role = "id" | "release" | "deadline" | "lastDay" | "latestStart" | "stay" | "length" | "started" | "finished" | "demand" | "energy" | "profit" | "bag" | "required" | "start" | "end" | "capacity" | "price" | "date" | "unused";

/**
 * What a table is about.
 */
export type Holds = "tasks" | "capacity" | "price";

/**
 * What the import step shows. The texts label the load, and are empty without one.
 */
export interface Preview {
    inspection: Inspection;
    peak: string;
    start: string;
    end: string;
}

/**
 * What the search has found. Each part is absent where there is no news of it.
 */
export interface Found {
    /**
     * A schedule, which is checked before it is kept.
     */
    starts?: Numbers;
    /**
     * Proven: no schedule that runs everything required earns more.
     */
    bound?: number;
    /**
     * Whether it is proven that no schedule runs everything required.
     */
    infeasible?: boolean;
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

export interface Departure {
    sentence: string;
    step: number;
}

export interface Effort {
    counts: [EffortCount, EffortCount, EffortCount];
    /**
     * How to read them side by side.
     */
    moral: string;
}

export interface EffortCount {
    label: string;
    figure: string;
    note: string;
}

export interface Fact {
    label: string;
    lines: string[];
    /**
     * The detour that a click on each of the first lines takes.
     */
    detours: string[];
}

export interface Inset {
    title: string;
    height: number;
    shapes: Shape[];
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
     * The span of time to show, if the whole horizon will not do.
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
    /**
     * With every row at full height.
     */
    windowsHeight: number;
    /**
     * The top of the capacity's axis.
     */
    peak: number;
    /**
     * What the colours mean, with a line for each.
     */
    colours: Fact;
    guarantee: Fact[];
    effort: Effort | undefined;
    /**
     * Says what the instance has beyond the paper's problem.
     */
    ignored: string | undefined;
    /**
     * The step that shows a box with several tasks.
     */
    sharedBox: number | undefined;
    hasOtherRun: boolean;
    departure: Departure | undefined;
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

export interface Place {
    step: number;
    /**
     * An interval that is looked at from the step of its level, since nothing is guessed there to earn it a step.
     */
    interval?: string;
}

export interface RecursionRequest {
    guesses: "guided" | "all";
    epsilon: string;
    /**
     * Takes the place of `epsilon`.
     */
    groups: number | undefined;
    seconds: number;
    guide: "search" | "greedy" | "given" | "none";
    /**
     * The starts of a schedule to take the place of the best one.
     */
    starts: Numbers | undefined;
    /**
     * What `guides` gave after an earlier run. With it, nothing is searched.
     */
    guides: string | undefined;
}

export interface Ribbon {
    task: number;
    start: number;
    end: number;
    demand: number;
    /**
     * Time, height, time, height, …: the height of the underside from each time on.
     */
    floor: number[];
}

export interface RibbonQuery {
    /**
     * Whether the paper's schedule is wanted, in place of the search's.
     */
    paper: boolean;
    /**
     * Only tasks that run at some time in this interval.
     */
    range: [number, number];
    /**
     * Where more tasks than this are in range, only the largest are stacked.
     */
    most: number;
    /**
     * And of those, only the ones of at least this length.
     */
    shortest: number;
}

export interface Ribbons {
    ribbons: Ribbon[];
    /**
     * Whether some tasks in range have no ribbon. The others then lie within the total load.
     */
    crowded: boolean;
}

export interface SearchOptions {
    seconds: number;
    seed: number;
    index: number;
    /**
     * How many workers the run has.
     */
    count: number;
    /**
     * Ends the search after this much work, whatever the clock says until then, so that runs repeat.
     */
    iterations?: number;
}

export interface SearchReport {
    found: Found;
    /**
     * Of the worker's best schedule.
     */
    rating: Rating;
    finished: boolean;
    moves: number;
    /**
     * For every other worker.
     */
    news: Uint8Array | undefined;
}

export interface SizeView {
    /**
     * With this much more at every moment, a checked schedule runs every task, one a bag.
     */
    added: number;
    /**
     * Proven: with less than this, none does.
     */
    bound: number;
    /**
     * How many tasks no capacity helps, since their window is too short.
     */
    leftOut: number;
}

export interface SourceFile {
    name: string;
    bytes: Uint8Array;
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

export interface TextFile {
    name: string;
    bytes: Uint8Array;
}

export interface TradeOff {
    /**
     * The values of K, rising. The last is the theorem's.
     */
    groups: number[];
    series: TradeOffSeries[];
    /**
     * The finest K at which boxes are shared.
     */
    offer: number | undefined;
    /**
     * What happens at that K, or why there is none.
     */
    sentence: string;
}

export interface Viewport {
    from: number;
    to: number;
    pixels: number;
    /**
     * The height of the windows panel, in pixels.
     */
    height: number;
    /**
     * The selected task, which is drawn even where most are not.
     */
    task?: number | undefined;
}

export type Edit = { task: { task: number; cells: TaskCells } } | { window: { task: number; release: number; deadline: number } } | { delete: number } | { step: { step: number; cells: StepCells; split: boolean } } | { drag: { step: number; start: number; end: number; capacity: number } } | { raise: number };

export type Entry = "start" | "loss" | "gain" | "total";

export type Export = "scheduleCsv" | "scheduleJson" | "recursionCsv" | "recursionJson" | "trace" | "json" | "csv" | "lp";

export type ShapeRole = "idle" | "pending" | "opened" | "current" | "solved" | "box" | "replacementBox" | "usedBox" | "task" | "held" | "artificial" | "waiting" | "guide" | "dropped" | "leftOut" | "roundedUp" | "window" | "givenUp" | "load" | "reserved" | "realLoad" | "residual" | "augmented" | "midpoint" | "padding" | "focus" | "name" | "note" | "dot" | "ring" | "link" | "match";

export type SortKey = "id" | "release" | "deadline" | "length" | "demand" | "profit" | "start" | "cost" | "required" | "bag";

export type TaskFilter = "all" | "scheduled" | "leftOut" | "missing";


export class Searcher {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Takes in the other workers' `news` and works for a while. A schedule comes back if it beats the `known` one.
     */
    advance(milliseconds: number, news: Uint8Array[], known?: Rating | null): SearchReport;
    /**
     * `problem` comes from `Session.problem`.
     */
    constructor(problem: Uint8Array | number[], options: SearchOptions);
}

export class Session {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Refuses a file by its size, before the page loads it.
     */
    admit(name: string, size: number): void;
    /**
     * Follows those guides with the next K, up to the one that `epsilon` takes. Only the last call gives the
     * picture: between the calls, the views get their answers.
     */
    advanceTradeOff(epsilon: string): TradeOff | undefined;
    /**
     * Where the capacity has no such step, a step of 0 over the whole horizon.
     */
    capacityStep(step: number): StepCells;
    /**
     * The JSON of the document after `edit`. The session itself does not change.
     */
    edited(edit: Edit): string;
    constructor();
    /**
     * The best schedule, with the reason why it misses something required.
     */
    explain(): BestView;
    export(kind: Export): string;
    /**
     * The JSON of a seeded instance.
     */
    generate(options: GenerateOptions): string;
    /**
     * The guides of the last run, for a run in another worker.
     */
    guides(): string | undefined;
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
     * The instance, as JSON, on which the recursion did worst in the hunt with this seed.
     */
    hunt(seed: number): string;
    /**
     * How `source` would be read. It opens nothing.
     */
    inspect(source: Source): Preview;
    /**
     * Checks what a worker found, and keeps the better schedule and the lower bound.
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
     * Each task's start in a result file, or NaN if it is left out.
     */
    readGuide(name: string, bytes: Uint8Array | number[]): Float64Array;
    /**
     * Runs the recursion on the open document, and keeps its trace.
     */
    recurse(request: RecursionRequest, should_stop: () => boolean, observe: (progress: RecursionProgress) => void): RecursionView;
    ribbons(query: RibbonQuery): Ribbons;
    size(seconds: number, should_stop: () => boolean): SizeView;
    storyNarration(place: Place): Narration | undefined;
    /**
     * Turns to the story of a detour, or with none to that of the result. Nothing while there is no trace, as for
     * the next two calls.
     */
    storyOutline(detour?: string | null): Outline | undefined;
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

export function checkText(request: TextRequest, result: Uint8Array | number[]): string;

/**
 * In how many of `cases` seeded scans this build's SIMD kernels differ from the scalar ones.
 */
export function kernelDisagreements(cases: number): number;

export function recurseText(request: TextRequest): string;

/**
 * Makes a panic in this worker post `{crash: message}`, since the trap that follows carries no message.
 */
export function reportPanics(): void;

export function sizeText(request: TextRequest): string;

export function solveText(request: TextRequest): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_searcher_free: (a: number, b: number) => void;
    readonly __wbg_session_free: (a: number, b: number) => void;
    readonly checkText: (a: any, b: number, c: number) => [number, number, number, number];
    readonly kernelDisagreements: (a: number) => number;
    readonly recurseText: (a: any) => [number, number, number, number];
    readonly reportPanics: () => void;
    readonly searcher_advance: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly searcher_new: (a: number, b: number, c: any) => [number, number, number];
    readonly session_admit: (a: number, b: number, c: number, d: number) => [number, number];
    readonly session_advanceTradeOff: (a: number, b: number, c: number) => [number, number, number];
    readonly session_capacityStep: (a: number, b: number) => [number, number, number];
    readonly session_edited: (a: number, b: any) => [number, number, number, number];
    readonly session_empty: () => number;
    readonly session_explain: (a: number) => [number, number, number];
    readonly session_export: (a: number, b: any) => [number, number, number, number];
    readonly session_generate: (a: number, b: any) => [number, number, number, number];
    readonly session_guides: (a: number) => [number, number];
    readonly session_hardnessBins: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number, number];
    readonly session_hardnessGenerate: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_hardnessInstance: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_hardnessLargest: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_hunt: (a: number, b: number) => [number, number, number, number];
    readonly session_inspect: (a: number, b: any) => [number, number, number];
    readonly session_keep: (a: number, b: any) => [number, number, number];
    readonly session_newTask: (a: number) => [number, number, number];
    readonly session_open: (a: number, b: any) => [number, number, number];
    readonly session_problem: (a: number) => [number, number];
    readonly session_readGuide: (a: number, b: number, c: number, d: number, e: number) => [number, number, number, number];
    readonly session_recurse: (a: number, b: any, c: any, d: any) => [number, number, number];
    readonly session_ribbons: (a: number, b: any) => [number, number, number];
    readonly session_size: (a: number, b: number, c: any) => [number, number, number];
    readonly session_storyNarration: (a: number, b: any) => [number, number, number];
    readonly session_storyOutline: (a: number, b: number, c: number) => [number, number, number];
    readonly session_storyPicture: (a: number, b: any, c: any) => [number, number, number];
    readonly session_task: (a: number, b: number) => [number, number, number];
    readonly session_tasks: (a: number, b: any) => [number, number, number];
    readonly session_template: (a: number) => [number, number];
    readonly sizeText: (a: any) => [number, number, number, number];
    readonly solveText: (a: any) => [number, number, number, number];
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
