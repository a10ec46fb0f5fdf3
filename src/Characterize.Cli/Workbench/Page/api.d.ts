// What the page and the server say to each other. Workbench/Views has the same records in C#.
// It is private to the two, and no promise to other programs. Addresses are relative to the page's own.
//
//   GET  state?after=VERSION   State, once its version is above that; after 20 s, whatever it is
//   GET  shot?name=            ShotView
//   GET  picture?name=&stamp=&side=[&area=x,y,width,height][&result=ID]
//                              A PNG whose longer side is at most `side`; with `result`, through the profile
//   POST choices               Change → Saved
//   POST file?name=            A file's bytes, which are copied into the folder → Copied
//   POST write, install        Order → Outcome; install writes the files first
//   GET  report.html, .pdf     As last written
//   GET  folders?path=         FolderList; without a path, of the user's home
//   POST open                  { path } → Saved
//   POST simulate              → Saved
//
// A refusal has a status of 400 or more, and a Refusal. Positions are in the capture's pixels, where (0, 0) is the
// centre of the first one.

type Use = "chart" | "dark" | "flat" | "none";
type Grade = "good" | "warning" | "error" | "unjudged";

/** x, y, width, height. */
type Box = [number, number, number, number];

/** What the technician said of a shot. The tool guesses whatever is missing. */
interface ShotChoice {
    use?: Use;
    /** A chart needs one. A dark or a flat without one serves every light. */
    light?: string;
    /** x and y of the four corner patches' centres, in the order of ShotView.cornerNames. */
    corners?: number[];
    /** Where the chart is looked for. */
    region?: Box;
}

interface LightChoice {
    /** One of State.files: the lamp's measured spectrum. */
    lamp?: string;
    /** Patches that are left out under this light, from 1. */
    excluded?: number[];
}

interface OptionChoices {
    /** One of State.charts, or of State.files. */
    chart?: string;
    /** One of State.files. */
    reference?: string;
    camera?: string;
    name?: string;
    operator?: string;
}

/** Each entry replaces the saved one, and an empty one removes it. */
interface Change {
    shots?: Record<string, ShotChoice>;
    lights?: Record<string, LightChoice>;
    options?: OptionChoices;
}

interface State {
    version: number;
    /** Files or choices have changed, and the result is not yet of them. */
    busy: boolean;
    /** Missing until one is chosen. */
    folder?: string;
    /** Only where the command named none. */
    canChooseFolder: boolean;
    isSimulated: boolean;
    /** A fault of the folder or of its saved choices. */
    problem?: string;
    /** Does the same as the button that writes the files. */
    command: string;
    options: OptionChoices;
    /** The built-in charts; the first is the default. */
    charts: { value: string; label: string }[];
    /** The folder's files that may be a reference, a lamp or a layout. */
    files: string[];
    /** The usual ones. Others, such as 3200K, may be typed. */
    lightNames: string[];
    /** The lights that have shots, warm first, and then any other that has a choice. */
    lights: { name: string; choice: LightChoice }[];
    /** Oldest first. */
    shots: Tile[];
    /** Missing while there are no shots. */
    result?: ResultView;
}

interface Tile {
    /** Its path in the folder. */
    name: string;
    /** Changes when its picture does. */
    stamp: string;
    status: "arriving" | "reading" | "ready" | "damaged";
    /** What the result takes it for, by choice or by guess. */
    use: Use;
    /** Also for a chart that is left out, if its light is known. */
    light?: string;
    choice: ShotChoice;
    isBest: boolean;
    /** Such as "about 2900 K". */
    estimatedLight?: string;
    grade: Grade;
    /** Such as "good" or "cannot be used (clipped)". */
    verdict: string;
    /** Why it is taken or left out, or how it is damaged. */
    reason?: string;
    /** 0 until it is ready. */
    width: number;
    height: number;
    /** The sampled ones; none if no chart was found. */
    blocks: Box[];
}

/** Ask again when the state's version changes. */
interface ShotView {
    name: string;
    /** Labels and values: the camera, the exposure and so on. */
    facts: [string, string][];
    /** As in ShotChoice, of the blocks as they lie; missing if no chart was found. */
    corners?: number[];
    /** Such as "1 (dark skin)". They go round the chart from its top left. */
    cornerNames: string[];
    /** The chart's, for drawing a grid while the corners are dragged. */
    rows: number;
    columns: number;
    patches: PatchView[];
    /** Empty unless the frame holds several. */
    charts: { region: Box; isTaken: boolean }[];
    findings: FindingView[];
}

interface PatchView {
    id: number;
    name: string;
    block: Box;
    state: "used" | "clipped" | "covered" | "suspect" | "excluded";
    /** Labels and values. */
    figures: [string, string][];
    /** As #rrggbb: the true colour, and the matrix's. Missing without a fit. */
    reference?: string;
    result?: string;
}

interface FindingView {
    severity: "note" | "warning" | "error";
    code: string;
    message: string;
    remedy: string;
    light?: string;
    /** The shot on whose picture it has a place: these patches, from 1, or else the whole chart. */
    shot?: string;
    patches: number[];
}

interface ResultView {
    /** Changes when the result does. */
    id: number;
    /** Whether there is a profile to write. */
    isUsable: boolean;
    /** Whether the files in `output` are of this result. */
    isWritten: boolean;
    output: string;
    /** The report's page one: the verdict, each light's figures, the matrices and the quality factors. */
    summary: BlockView[];
    /** The results stage by stage. */
    details: BlockView[];
    /** The worst first. */
    findings: FindingView[];
}

type BlockView =
    | { kind: "heading" | "paragraph" | "quiet"; text: string }
    | { kind: "stamp"; text: string; grade: Grade; lines: string[] }
    | {
          kind: "card";
          readouts: { above: string; value: string; after: string; below: string }[];
          /** The patches' true and fitted colours, painted in this order on the unit square. */
          mosaic: { box: Box; color: string }[];
      }
    | { kind: "table"; headings?: string[]; rows: string[][]; textColumns: number }
    | { kind: "columns"; columns: BlockView[][] };

interface Order {
    /** The result that the technician saw. If there is a newer one, the order is refused. */
    result: number;
    /** For install: replace another profile of the same name. */
    replace?: boolean;
}

interface Outcome {
    lines: string[];
    /** Another profile is in the way, and `replace` would replace it. */
    isBlocked: boolean;
}

interface FolderList {
    path: string;
    parent?: string;
    folders: { name: string; path: string }[];
    /** Drives, cards and the user's home. */
    places: { name: string; path: string }[];
    /** How many lie directly in it. */
    captures: number;
}

/** States from this version on have the change. */
interface Saved {
    version: number;
}

interface Copied {
    /** As State.files has it. */
    name: string;
}

interface Refusal {
    error: string;
}
