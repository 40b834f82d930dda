import { LINE_HEIGHT } from '../../picture/geometry.js';
import type { PageData } from '../data.js';
import { RowMetrics } from '../metrics.js';
import { RowRange, type PageState } from '../row-range.js';

/**
 * The maximum height in pixels of the element that holds the rows. Browsers limit the height of an element, Firefox to
 * about 17 million pixels. If the rows need more height, they move by more than one pixel for each pixel scrolled.
 */
const MAX_HEIGHT = 15_000_000;
/** Number of extra lines drawn above and below the visible area, so that scrolling does not reveal a blank gap. */
const OVERSCAN_LINES = 40;
/** A history with at most this many rows is drawn in full, so the browser's own search and printing see every row. */
const MAX_ROWS_DRAWN_IN_FULL = 300;

/**
 * Implements virtual scrolling. The `<main>` element is as tall as the whole history, so the browser scrolls it
 * natively, but only the rows near the window exist in the DOM. They are redrawn as the window moves.
 *
 * A "position" is a distance in pixels from the top of the first row, as if every row were drawn. It equals the
 * distance scrolled into `<main>`, unless the history is taller than `MAX_HEIGHT`. For example, a history of twice that
 * height has a `scrollRatio` of about 2, so scrolling 100 pixels advances the position by about 200.
 */
export class Viewport {
  private metrics!: RowMetrics;
  private drawn: RowRange | undefined;
  private state: PageState = {};
  private width = 0;
  private readonly container: HTMLElement;

  /**
   * Sets the height of `main` and starts drawing the rows of `data` in it as the page scrolls. `covered` must return
   * how many pixels of the browser window are hidden by the header (top) and the details panel (bottom).
   */
  constructor(
    private readonly data: PageData,
    private readonly main: HTMLElement,
    private readonly covered: () => readonly [top: number, bottom: number],
  ) {
    this.container = main.firstElementChild as HTMLElement;
    this.resize();
    addEventListener('scroll', () => {
      this.drawVisibleRows();
    });
    addEventListener('resize', () => {
      this.resize();
    });
  }

  /** The index of the row that contains the first fully visible line below the header. */
  get firstVisibleRow(): number {
    return this.metrics.rowAt(Math.ceil((this.position + this.covered()[0]) / LINE_HEIGHT));
  }

  /**
   * Redraws the rows with a new state. If `row` is given and is not fully visible, also scrolls that row to the middle
   * of the window, or only just into view with `scrollMinimally`.
   */
  show(state: PageState, row?: number, scrollMinimally = false): void {
    this.state = state;
    if (row !== undefined) this.reveal(row, scrollMinimally);
    this.drawn = undefined;
    this.drawVisibleRows();
  }

  /** The height in pixels of the whole history, which may exceed `MAX_HEIGHT`. */
  private get height(): number {
    return LINE_HEIGHT * this.metrics.tops.at(-1)!;
  }

  /**
   * How many pixels the history moves for each pixel that the page scrolls. It is 1 unless the history is taller than
   * `MAX_HEIGHT`.
   */
  private get scrollRatio(): number {
    return this.height > MAX_HEIGHT ? (this.height - innerHeight) / (MAX_HEIGHT - innerHeight) : 1;
  }

  /** How many pixels the top of the browser window is below the top of `<main>`. Negative at the top of the page. */
  private get scrolled(): number {
    return scrollY - this.main.offsetTop;
  }

  /**
   * How many pixels further the rows have moved than the page has scrolled. This is 0 unless the rows are taller than
   * `MAX_HEIGHT` in total, and so have to move faster than the page. It stops growing once the last row is visible.
   */
  private get extraOffset(): number {
    return Math.round(Math.min(Math.max(this.scrolled, 0), MAX_HEIGHT - innerHeight) * (this.scrollRatio - 1));
  }

  /** The distance in pixels from the top of the first row to the top of the browser window, if every row were drawn. */
  private get position(): number {
    return this.scrolled + this.extraOffset;
  }

  private reveal(row: number, scrollMinimally: boolean): void {
    const [above, below] = this.covered();
    const top = LINE_HEIGHT * this.metrics.tops[row]!;
    const height = Math.min(LINE_HEIGHT * this.metrics.tops[row + 1]! - top, innerHeight - above - below);
    // The row is fully visible when the top of the window is at any position from `earliest` to `latest`.
    const [earliest, latest] = [top + height + below - innerHeight, top - above];
    const { position } = this;
    if (earliest <= position && position <= latest) return;
    this.scrollTo(scrollMinimally ? Math.min(Math.max(position, earliest), latest) : (earliest + latest) / 2);
  }

  private scrollTo(position: number): void {
    // `scrollRatio` applies only while the window is within the history, and not in the margins above and below.
    const scaledPart = Math.min(Math.max(position, 0), this.height - innerHeight);
    scrollTo(scrollX, this.main.offsetTop + position - scaledPart + scaledPart / this.scrollRatio);
  }

  /**
   * Redraws for the current window size. If the width has changed, rows may wrap differently, so this recomputes their
   * heights and scrolls to keep the same row at the top of the window.
   */
  private resize(): void {
    const width = this.main.clientWidth;
    if (width !== this.width) {
      const first = this.drawn && this.scrolled > 0 ? this.firstVisibleRow : undefined;
      this.width = width;
      this.metrics = new RowMetrics(this.data, width);
      this.main.style.height = `${Math.min(this.height, MAX_HEIGHT)}px`;
      if (first !== undefined) this.scrollTo(LINE_HEIGHT * this.metrics.tops[first]! - this.covered()[0]);
    }
    this.show(this.state);
  }

  /**
   * Draws the rows in the browser window, plus `OVERSCAN_LINES` extra lines above and below. The rows in the DOM are
   * reused until the window has scrolled past half of those extra lines. A short history is drawn in full.
   */
  private drawVisibleRows(): void {
    const { data, metrics, position } = this;
    const [top, bottom] = [position / LINE_HEIGHT, (position + innerHeight) / LINE_HEIGHT];
    const rowsAround = (overscan: number): [number, number] =>
      data.rows.length <= MAX_ROWS_DRAWN_IN_FULL
        ? [0, data.rows.length]
        : [metrics.rowAt(top - overscan), metrics.rowAt(bottom + overscan) + 1];
    const [from, to] = rowsAround(OVERSCAN_LINES / 2);
    if (!this.drawn || from < this.drawn.from || to > this.drawn.to) {
      this.drawn = new RowRange(data, metrics, ...rowsAround(OVERSCAN_LINES));
      this.container.innerHTML = this.drawn.markup(this.state);
    }
    this.container.style.top = `${LINE_HEIGHT * metrics.tops[this.drawn.from]! - this.extraOffset}px`;
  }
}
