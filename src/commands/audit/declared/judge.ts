/** The audit of a declared model, or of any on a complex that changes, as `audit` drives it. */
import { extentOfSource, type Source } from '../../../engine/source.js';
import { declaredWords, PRESET_WORDS, SAYS } from '../../../io/events/words.js';
import { orThrow } from '../../../model/errors.js';
import { type Dynamics, reactionsOf } from '../../../model/model.js';
import type { Clock, Reactions } from '../../../model/reactions.js';
import type { RateEstimate } from '../../../schema/reports.js';
import { type Judge, Structures } from '../judge.js';
import { Findings } from '../replay/evidence.js';
import { subjectOf } from '../replay/subject.js';
import { statesOfWords } from '../runs.js';
import { DeclaredReplay } from './replay.js';
import { DeclaredTallies } from './tallies.js';
import { termsOf } from './terms.js';

/** A word that says only that a node is no longer infected stands for its recovery. */
function presetReading(reactions: Reactions, clock: Clock): Pick<Judge['reading'], 'words' | 'stateOfWord'> {
  const subject = subjectOf(reactions, clock, 1, 1);
  return {
    words: PRESET_WORDS,
    stateOfWord: statesOfWords(subject).with(SAYS.cleared, subject.exits[subject.seedState].to),
  };
}

export function declaredJudge(source: Source, rates: Dynamics, clock: Clock, seed: number | undefined): Judge {
  // Raw rates do not depend on the structure, so every complex of an ensemble has these reactions.
  const reactions = orThrow(reactionsOf(rates, extentOfSource(source), clock));
  const terms = termsOf(reactions, clock);
  const findings = new Findings();
  const tallies = new DeclaredTallies(reactions, source, terms, clock);
  const systems = new Structures(
    source,
    seed,
    (structure) => new DeclaredReplay({ ...reactions, structure }, findings, tallies),
  );
  const { states, seedState } = reactions;
  return {
    findings,
    tallies,
    systems,
    reading: {
      subject: { clock, seedState },
      ...(rates.variant?.declared
        ? { words: declaredWords(states), stateOfWord: [...states.keys(), ...states.keys()] }
        : presetReading(reactions, clock)),
    },
    estimates(estimatesOf) {
      const found = new Map(
        [...tallies.families.values()].flatMap((family) =>
          estimatesOf(family.likelihood, clock === 'discrete').map(
            (estimate, i) => [family.terms[i], estimate] as const,
          ),
        ),
      );
      return terms.flatMap(({ reaction, order, andAbove, rate }, term): RateEstimate[] => {
        const estimate = found.get(term);
        return estimate
          ? [{ order, reaction: reaction.name, ...(andAbove && { andAbove }), ...estimate, stated: rate }]
          : [];
      });
    },
    skipped: [...terms.keys()].some(
      (term) => ![...tallies.families.values()].some((family) => family.terms.includes(term)),
    )
      ? [
          {
            id: 'estimates',
            reason:
              'rates are tested, but not estimated, where a state has several ways out in a step, or over 12 rates make one change',
          },
        ]
      : [],
  };
}
