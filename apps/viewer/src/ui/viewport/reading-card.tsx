import { X } from 'lucide-preact';
import { Fragment, type JSX } from 'preact';
import { formatNumber } from '../../numbers.js';
import type { Reading } from '../../scene/reading.js';
import { reading as current } from '../../state/view.js';
import { IconButton } from '../controls/buttons.js';

export function ReadingCard({
  reading: { domain, cell, position, values },
}: {
  reading: Reading;
}): JSX.Element {
  const rows: Reading['values'] = [{ label: 'Position', numbers: position }, ...values];
  return (
    <section class="card reading" role="status" aria-label="Values">
      <header>
        <strong>
          Domain {domain}
          {cell !== undefined && `, cell ${cell}`}
        </strong>
        <IconButton icon={X} label="Close the values" onClick={() => (current.value = undefined)} />
      </header>
      <dl>
        {rows.map(({ label, numbers, units }, n) => (
          <Fragment key={n}>
            <dt>{label}</dt>
            <dd>
              {numbers.map((x) => formatNumber(x, numbers.length > 1 ? 5 : 6)).join(', ')} {units}
            </dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}
