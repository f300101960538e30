import { effect, signal } from '@preact/signals';

type Theme = 'light' | 'dark';

const KEY = 'meshwright-theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** A browser may refuse a page its storage, and then the choice lasts only as long as the page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function preferred(): Theme {
  const kept = withStorage((storage) => storage.getItem(KEY));
  return kept === 'light' || kept === 'dark' ? kept : system.matches ? 'dark' : 'light';
}

export const theme = signal(preferred());

system.addEventListener('change', () => (theme.value = preferred()));
effect(() => void (document.documentElement.dataset.theme = theme.value));

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  withStorage((storage) => storage.setItem(KEY, theme.value));
}
