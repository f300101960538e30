export const FONT = "'Inter Variable', system-ui, sans-serif";

/** The theme's colours, for drawing on a canvas. */
export type Palette = Readonly<Record<'stage' | 'grid' | 'muted' | 'ink' | 'accent', string>>;

export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const names = ['stage', 'grid', 'muted', 'ink', 'accent'];
  return Object.fromEntries(
    names.map((name) => [name, style.getPropertyValue(`--${name}`)]),
  ) as Palette;
}
