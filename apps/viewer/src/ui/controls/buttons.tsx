import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';

interface IconButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly onClick: () => unknown;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
}

export function IconButton({ icon: Icon, label, pressed, ...rest }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      {...rest}
    >
      <Icon />
    </button>
  );
}

export interface ChoiceProps<T extends string> {
  readonly label: string;
  readonly value: T | undefined;
  readonly choices: readonly (readonly [value: T, text: string])[];
  readonly onChange: (value: T) => unknown;
}

/** A few choices side by side. */
export function Segmented<T extends string>({
  label,
  value,
  choices,
  onChange,
}: ChoiceProps<T>): JSX.Element {
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {choices.map(([each, text]) => (
        <label key={each}>
          <input
            type="radio"
            name={name}
            checked={each === value}
            onChange={() => onChange(each)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}
