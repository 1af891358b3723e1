/** The straight line through some points, by least squares, with each weighted by its standard error. */
export function lineThrough(points: readonly { x: number; y: number; stderr: number }[]) {
  const sumOf = (term: (point: (typeof points)[number]) => number): number =>
    points.reduce((sum, point) => sum + term(point) / point.stderr ** 2, 0);
  const weight = sumOf(() => 1);
  const [midX, midY] = [sumOf(({ x }) => x) / weight, sumOf(({ y }) => y) / weight];
  const spread = sumOf(({ x }) => (x - midX) ** 2);
  const slope = sumOf(({ x, y }) => (x - midX) * (y - midY)) / spread;
  const intercept = midY - slope * midX;
  return {
    slope,
    intercept,
    slopeVariance: 1 / spread,
    interceptVariance: 1 / weight + midX ** 2 / spread,
    misfit: sumOf(({ x, y }) => (y - intercept - slope * x) ** 2),
  };
}
