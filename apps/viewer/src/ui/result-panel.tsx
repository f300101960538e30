import { Fragment, type JSX } from 'preact';
import { formatWithin } from '../numbers.js';
import { result } from '../state/result.js';

export function ResultPanel(): JSX.Element | null {
  if (!result.value) return null;
  const { domains, cells, points, bounds, axes } = result.value.summary;
  const counts = Object.entries({ Domains: domains, Cells: cells, Points: points });
  const extents = bounds.flatMap((range, axis) =>
    range.min <= range.max
      ? [
          [
            axes[axis],
            [...new Set([range.min, range.max])]
              .map((end) => formatWithin(end, range, 4))
              .join(' to '),
          ],
        ]
      : [],
  );
  return (
    <section aria-label="Result">
      <h2>Result</h2>
      <dl>
        {[...counts.map(([term, count]) => [term, count.toLocaleString('en')]), ...extents].map(
          ([term, text], n) => (
            <Fragment key={n}>
              <dt>{term}</dt>
              <dd>{text}</dd>
            </Fragment>
          ),
        )}
      </dl>
    </section>
  );
}
