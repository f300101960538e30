import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Declaration } from '../../protocol.js';
import { grouped, matching, titleOf } from '../../steps/groups.js';
import { Dialog } from '../controls/dialog.js';

interface FilterDialogProps {
  readonly filters: readonly Declaration[];
  readonly onChoose: (filter: Declaration) => void;
  readonly onClose: () => void;
}

export function FilterDialog({ filters, onChoose, onClose }: FilterDialogProps): JSX.Element {
  const [search, setSearch] = useState('');
  const found = matching(filters, search);
  const heading = found.length > 0 ? 'Enter adds the first' : 'No filter matches';
  const groups = search.trim() ? [[heading, found] as const] : grouped(filters);
  return (
    <Dialog title="Add a step" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (found.length > 0) onChoose(found[0]);
        }}
      >
        <input
          aria-label="Search filters"
          placeholder={`Search ${filters.length} filters`}
          autofocus
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      </form>
      <div class="catalogue">
        {groups.map(([title, members]) => (
          <Fragment key={title}>
            <h3>{title}</h3>
            <div class="tiles">
              {members.map((filter) => (
                <button key={filter.name} class="tile" onClick={() => onChoose(filter)}>
                  <strong>{titleOf(filter.name)}</strong> <span>{filter.description}</span>
                </button>
              ))}
            </div>
          </Fragment>
        ))}
      </div>
    </Dialog>
  );
}
