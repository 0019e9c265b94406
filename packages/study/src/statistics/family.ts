/**
 * Holm's correction: the chance that any true hypothesis gets a p-value below α is then at most α.
 * Each test has a share of α by its weight, and one that succeeds passes its share on to the rest.
 */
export function holm(
  pValues: readonly number[],
  weights: readonly number[] = pValues.map(() => 1),
): number[] {
  const order = [...pValues.keys()].sort(
    (a, b) => pValues[a] / weights[a] - pValues[b] / weights[b],
  );
  const adjusted = pValues.slice();
  let weightLeft = 0;
  for (const test of order.toReversed()) {
    weightLeft += weights[test];
    adjusted[test] *= weightLeft / weights[test];
  }
  let floor = 0;
  for (const test of order) adjusted[test] = floor = Math.min(1, Math.max(floor, adjusted[test]));
  return adjusted;
}

export interface Member {
  readonly p: number;
  /** The least p-value that the numbers of runs and problems allow, whatever the results. */
  readonly leastP: number;
}

export interface Correction {
  readonly adjustedP: number;
  /** A p-value at or below this would succeed, whatever the other tests gave. */
  readonly threshold: number;
}

/**
 * Corrects tests of several kinds as one family, in which each kind has an equal share of the level.
 * A kind that could not succeed even with the whole level takes none of it.
 */
export function correctTogether(
  kinds: readonly (readonly Member[])[],
  level: number,
): Map<Member, Correction> {
  const hopeful = kinds.filter((kind) => kind.some(({ leastP }) => leastP * kind.length <= level));
  const hopeless = kinds.filter((kind) => !hopeful.includes(kind));
  const corrections = new Map<Member, Correction>();
  for (const family of [hopeful, ...hopeless.map((kind) => [kind])]) {
    const members = family.flatMap((kind) =>
      kind.map((member) => ({ member, weight: family[0].length / kind.length, kind })),
    );
    const adjusted = holm(
      members.map(({ member }) => member.p),
      members.map(({ weight }) => weight),
    );
    members.forEach(({ member, kind }, index) => {
      const threshold = level / (family.length * kind.length);
      corrections.set(member, { adjustedP: adjusted[index], threshold });
    });
  }
  return corrections;
}
