import { expect, test } from 'vitest';
import { effectScope, ref } from 'vue';
import { useLatest } from '../../../renderer/viewport/latest.ts';

const settle = () => new Promise((resolve) => setTimeout(resolve));

function start() {
  const [wanted, calls, scope] = [ref(1), [], effectScope()];
  const ask = (question) => new Promise((resolve, reject) => calls.push({ question, resolve, reject }));
  return { wanted, calls, scope, ...scope.run(() => useLatest(() => wanted.value, ask)) };
}

test('of the questions that come while one is open, only the last is asked', async () => {
  const { wanted, calls, reply, busy } = start();
  for (wanted.value of [2, 3, 4]) await settle();
  calls[0].resolve('first');
  await settle();
  expect(reply.value).toEqual({ question: 1, answer: 'first' });
  calls[1].resolve('last');
  await settle();
  expect(calls.map(({ question }) => question)).toEqual([1, 4]);
  expect([reply.value.answer, busy.value]).toEqual(['last', false]);
});

test('a failure shows only if its question still stands, and is not retried', async () => {
  const { wanted, calls, failure } = start();
  wanted.value = 2;
  await settle();
  calls[0].reject(new Error('stale'));
  await settle();
  expect(failure.value).toBeUndefined();
  calls[1].reject(new Error('damaged'));
  await settle();
  expect([failure.value, calls.length]).toEqual(['damaged', 2]);
});

test('nothing is asked after the view has gone', async () => {
  const { wanted, calls, scope } = start();
  wanted.value = 2;
  await settle();
  scope.stop();
  calls[0].resolve('first');
  await settle();
  expect(calls).toHaveLength(1);
});
