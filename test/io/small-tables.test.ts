// The tables of states and of a rule's factors, with the column of row names that R writes and does not name.
import { expect, it } from 'vitest';
import { readRuleTable } from '../../src/io/rule-table.js';
import { statesInTable } from '../../src/io/state-table.js';
import { orReject } from '../../src/model/errors.js';
import { readersIn } from '../support/files.js';

const ignore = () => {};

it('reads states from R', () => {
  expect(statesInTable('"node" "state"\n"1" 7 "I"\n"2" 9 "R"\n', ignore)).toEqual([{ infected: [7], immune: [9] }]);
});

it('reads factors from R', async () => {
  const files = new Map([['f', Buffer.from('"size" "infected" "factor"\n"1" 2 1 0.5\n"2" 3 2 4\n')]]);
  expect(await orReject(readRuleTable('f', ignore, { files }))).toEqual([
    { size: 2, infected: 1, factor: 0.5 },
    { size: 3, infected: 2, factor: 4 },
  ]);
});

it('warns of labels that differ only in a last full stop', async () => {
  const { notes } = await readersIn().read('Ana,Bo\nBo,Cy\nAna.,Cy\n');
  expect(notes).toContainEqual(expect.stringMatching(/"Ana" and "Ana\." differ only in a last mark/));
});
