import { LINE_HEIGHT } from '../../picture/geometry.js';
import type { PageData } from '../data.js';
import { Metrics } from '../metrics.js';
import { Sheet, type State } from '../sheet.js';

/** Browsers limit an element's height, Firefox to about 17 million pixels. A longer history scrolls a little faster. */
const TALLEST = 15_000_000;
/** So many lines are drawn beyond each edge of the window, so that scrolling shows no gap. */
const SPARE_LINES = 40;
/** So few rows are all drawn, and the browser's own search and printing then see them. */
const FEW_ROWS = 300;

/** Keeps the rows that are in sight drawn. Positions are in pixels from the top of the first row, as if all were there. */
export class Viewport {
  private metrics!: Metrics;
  private sheet: Sheet | undefined;
  private state: State = {};
  private width = 0;
  private readonly holder: HTMLElement;

  /** `covered` gives how much of the window something else hides, at its top and at its bottom. */
  constructor(
    private readonly data: PageData,
    private readonly main: HTMLElement,
    private readonly covered: () => readonly [top: number, bottom: number],
  ) {
    this.holder = main.firstElementChild as HTMLElement;
    this.fit();
    addEventListener('scroll', () => {
      this.follow();
    });
    addEventListener('resize', () => {
      this.fit();
    });
  }

  /** The first row that is wholly in sight. */
  get firstInSight(): number {
    return this.metrics.rowAt(Math.ceil((this.position + this.covered()[0]) / LINE_HEIGHT));
  }

  /** Draws a new state, and scrolls to a row: to the middle of the window, or only as far as it takes. */
  show(state: State, row?: number, isNear = false): void {
    this.state = state;
    if (row !== undefined) this.reveal(row, isNear);
    this.sheet = undefined;
    this.follow();
  }

  private get height(): number {
    return LINE_HEIGHT * this.metrics.tops.at(-1)!;
  }

  /** How many pixels of the history pass for each that the page scrolls. */
  private get pace(): number {
    return this.height > TALLEST ? (this.height - innerHeight) / (TALLEST - innerHeight) : 1;
  }

  /** How far the window's top is below that of the rows' element. */
  private get scrolled(): number {
    return scrollY - this.main.offsetTop;
  }

  /** What the pace has added to that. It stops growing where the last row has come into sight. */
  private get gained(): number {
    return Math.round(Math.min(Math.max(this.scrolled, 0), TALLEST - innerHeight) * (this.pace - 1));
  }

  private get position(): number {
    return this.scrolled + this.gained;
  }

  private reveal(row: number, isNear: boolean): void {
    const [above, below] = this.covered();
    const top = LINE_HEIGHT * this.metrics.tops[row]!;
    const height = Math.min(LINE_HEIGHT * this.metrics.tops[row + 1]! - top, innerHeight - above - below);
    // The row is in sight from any position between these two.
    const [earliest, latest] = [top + height + below - innerHeight, top - above];
    const { position } = this;
    if (earliest <= position && position <= latest) return;
    this.scrollTo(isNear ? Math.min(Math.max(position, earliest), latest) : (earliest + latest) / 2);
  }

  private scrollTo(position: number): void {
    const paced = Math.min(Math.max(position, 0), this.height - innerHeight);
    scrollTo(scrollX, this.main.offsetTop + position - paced + paced / this.pace);
  }

  /** Works out the rows' heights for the window's width, and keeps the first row in sight where it is. */
  private fit(): void {
    const width = this.main.clientWidth;
    if (width !== this.width) {
      const first = this.sheet && this.scrolled > 0 ? this.firstInSight : undefined;
      this.width = width;
      this.metrics = new Metrics(this.data, width);
      this.main.style.height = `${Math.min(this.height, TALLEST)}px`;
      if (first !== undefined) this.scrollTo(LINE_HEIGHT * this.metrics.tops[first]! - this.covered()[0]);
    }
    this.show(this.state);
  }

  private follow(): void {
    const { data, metrics, position } = this;
    const [top, bottom] = [position / LINE_HEIGHT, (position + innerHeight) / LINE_HEIGHT];
    const rowsAround = (spare: number): [number, number] =>
      data.rows.length <= FEW_ROWS
        ? [0, data.rows.length]
        : [metrics.rowAt(top - spare), metrics.rowAt(bottom + spare) + 1];
    const [from, to] = rowsAround(SPARE_LINES / 2);
    if (!this.sheet || from < this.sheet.from || to > this.sheet.to) {
      this.sheet = new Sheet(data, metrics, ...rowsAround(SPARE_LINES));
      this.holder.innerHTML = this.sheet.markup(this.state);
    }
    this.holder.style.top = `${LINE_HEIGHT * metrics.tops[this.sheet.from]! - this.gained}px`;
  }
}
