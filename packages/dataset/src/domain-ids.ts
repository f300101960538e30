/** The domains' own ids if those tell them apart, and otherwise their positions. */
export function usableIds(ids: readonly (number | undefined)[]): readonly number[] {
  const areWhole = ids.every((id): id is number => Number.isSafeInteger(id) && id! >= 0);
  return areWhole && new Set(ids).size === ids.length ? ids : ids.map((_, position) => position);
}
