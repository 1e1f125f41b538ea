/** What passes between the page and Python. Crossings are given by index. */

/** Positive, negative, or 0 for unknown. */
export type Sign = number;
export type Point = [number, number];

/** The arguments of `knotshadow.Shadow`, and where it lies on the sheet, with y upwards. */
export interface Shadow {
  visits: number[];
  starts: number[];
  labels: string[];
  curves: Point[][] | null;
}

/** A resolution that was asked for. */
export interface Shown {
  name: string;
  signs: Sign[];
  sentence: string;
  marked: number[];
  certificate: string | null;
}

/** All that the user has done. It is stored, so a change needs a new version. Never altered. */
export interface Work {
  version: 1;
  name: string;
  shadow: Shadow | null;
  signs: Sign[];
  shown: Shown | null;
  /** A stroke whose ends do not meet yet, with y upwards. */
  pen: Point[] | null;
}

export interface Choice {
  work: Work;
  notes: string[];
}

export interface Opened {
  choices: Choice[];
  notes: string[];
}

export interface Setup {
  examples: Choice[];
  first: number;
  opened: Opened | null;
  formats: string[];
  sheet: number;
  maxFileBytes: number;
}

export interface Crossing {
  index: number;
  at: Point;
  room: number;
  label: { text: string; at: Point };
}

/** In SVG's coordinates. `reach` is half the width and height that it needs. */
export interface Picture {
  reach: Point;
  width: number;
  labelSize: number;
  strands: {
    colour: string;
    edges: string;
    bridges: { crossing: number; lowerIf: Sign; path: string }[];
  }[];
  factors: { colour: string; path: string }[];
  crossings: Crossing[];
}

export interface Facts {
  summary: string;
  verdicts: { target: string; answer: boolean; reason: string; source: string | null }[];
  factors: { size: string; families: string[]; code: string; colour: string }[];
}

export interface Bar {
  label: string;
  share: number;
  percent: string;
  remark: string;
  proved: boolean;
  signs: Sign[];
}

export interface Chart {
  caption: string;
  proved: string;
  bars: Bar[];
  rest: string;
  sampled: boolean;
}

export interface Identity {
  label: string;
  remark: string;
}

export type Finding = { shown: Shown } | { refusal: string };

/** The answer to each kind of question; questions.py says what each needs. */
export interface Answers {
  text: Opened;
  file: Opened;
  stroke: { work: Work | null };
  scene: { facts: Facts } | { picture: Picture };
  outcomes: { identity: Identity } | { chart: Chart };
  example: Finding;
  resolution: Finding;
  nearest: Finding;
  export: { text: string; note: string };
}

export interface Message {
  id: string;
  action: "start" | "follow" | "cancel";
  question?: object;
}

export interface Reply {
  events: ({ progress: number } | { answer: unknown } | { error: string })[];
  done: boolean;
}

export type Exchange = (message: Message) => Promise<Reply>;

/** What the page and the widget each provide. */
export interface Host {
  setup: Setup;
  exchange: Exchange;
  /** Earlier work that Undo leads back to, and then the work to show. */
  works: Work[];
  save(work: Work): void;
}

/** The part of anywidget's model that is used. */
export interface Model {
  get(name: "_setup"): Setup;
  get(name: "_work"): Work;
  set(name: "_work", value: Work): void;
  save_changes(): void;
  send(content: object): void;
  on(event: "change:_work", listener: () => void): void;
  on(event: "msg:custom", listener: (content: { serial: string; reply: Reply }) => void): void;
  off(event: string, listener: unknown): void;
}
