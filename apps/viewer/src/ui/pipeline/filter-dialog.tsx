import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Capabilities, Declaration } from '../../protocol.js';
import { matching, titleOf } from '../../steps/names.js';
import { Dialog } from '../controls/dialog.js';

interface FilterDialogProps extends Pick<Capabilities, 'filters' | 'groups'> {
  readonly onChoose: (filter: Declaration) => void;
  readonly onClose: () => void;
}

export function FilterDialog({
  filters,
  groups,
  onChoose,
  onClose,
}: FilterDialogProps): JSX.Element {
  const [search, setSearch] = useState('');
  const found = matching(filters, search);
  const heading = found.length > 0 ? 'Enter adds the first' : 'No filter matches';
  const listed = search.trim() ? [[heading, found] as const] : groups;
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
        {listed.map(([title, members]) => (
          <Fragment key={title}>
            <h3>{title}</h3>
            <div class="tiles">
              {members.map((filter) => (
                <button key={filter.name} class="tile" onClick={() => onChoose(filter)}>
                  <strong>{titleOf(filter)}</strong> <span>{filter.description}</span>
                </button>
              ))}
            </div>
          </Fragment>
        ))}
      </div>
    </Dialog>
  );
}
