import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { ChoiceProps } from './buttons.js';

/** A list to choose from, beside its label. */
export function Select<T extends string>({
  label,
  value,
  choices,
  onChange,
}: ChoiceProps<T>): JSX.Element {
  const id = useId();
  return (
    <div class="row">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value as T)}
      >
        {choices.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
