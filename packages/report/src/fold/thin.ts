/** About one column for each pixel of a panel. */
const COLUMNS = 400;
/** A curve of no more points is kept whole. */
const FEW = 500;

/**
 * The indices that keep a curve's shape: in each column, its first, lowest, highest and last point.
 * `position` runs from 0 to 1 along the curve.
 */
export function thin(
  count: number,
  position: (index: number) => number,
  value: (index: number) => number = position,
): number[] {
  if (count <= FEW) return [...Array(count).keys()];
  const columnOf = (index: number): number => Math.floor(COLUMNS * position(index)) || 0;
  const kept = new Set<number>();
  for (let first = 0, next = 1; first < count; first = next++) {
    let [lowest, highest] = [first, first];
    for (const column = columnOf(first); next < count && columnOf(next) === column; next++) {
      if (value(next) < value(lowest)) lowest = next;
      if (value(next) > value(highest)) highest = next;
    }
    kept
      .add(first)
      .add(lowest)
      .add(highest)
      .add(next - 1);
  }
  return [...kept].sort((a, b) => a - b);
}
