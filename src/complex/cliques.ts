/** Maximal cliques, by Bron & Kerbosch's search with Tomita's pivot, started from the nodes in order of degree. */

export type Graph = ReadonlyMap<number, ReadonlySet<number>>;

/** Calls `visit` with each maximal clique, ascending. `spend` hears of the work as it is done, and false stops it. */
export function forEachMaximalClique(
  graph: Graph,
  visit: (clique: number[]) => void,
  spend: (work: number) => boolean,
): boolean {
  const neighbours = (node: number): ReadonlySet<number> => graph.get(node) ?? new Set();
  const among = (nodes: readonly number[], of: number): number[] => {
    const near = neighbours(of);
    return nodes.filter((node) => near.has(node));
  };

  function extend(clique: number[], candidates: number[], excluded: number[]): boolean {
    if (candidates.length + excluded.length === 0) visit(clique.toSorted((a, b) => a - b));
    let covered: number[] = [];
    for (const pivot of [...excluded, ...candidates]) {
      if (!spend(1 + candidates.length)) return false;
      const near = among(candidates, pivot);
      if (near.length > covered.length) covered = near;
      if (covered.length >= candidates.length - 1) break;
    }
    const skipped = new Set(covered);
    for (const node of candidates.filter((candidate) => !skipped.has(candidate))) {
      if (!extend([...clique, node], among(candidates, node), among(excluded, node))) return false;
      candidates.splice(candidates.indexOf(node), 1);
      excluded.push(node);
    }
    return true;
  }

  const done = new Set<number>();
  for (const node of [...graph.keys()].sort((a, b) => neighbours(a).size - neighbours(b).size)) {
    const near = [...neighbours(node)];
    if (
      !extend(
        [node],
        near.filter((other) => !done.has(other)),
        near.filter((other) => done.has(other)),
      )
    )
      return false;
    done.add(node);
  }
  return true;
}
