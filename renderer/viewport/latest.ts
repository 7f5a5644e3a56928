// Slow answers to a question that keeps changing. One is asked at a time, and only the newest waits its turn.
import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';

export interface Latest<Question, Answer> {
  /** The last one to arrive, which may be to an earlier question. */
  reply: Ref<{ question: Question; answer: Answer } | undefined>;
  failure: Ref<string | undefined>;
  busy: Ref<boolean>;
}

/** A question is plain data. While there is none, nothing is asked and the last reply is kept. */
export function useLatest<Question, Answer>(
  wanted: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
): Latest<Question, Answer> {
  const reply: Latest<Question, Answer>['reply'] = shallowRef();
  const [failure, busy] = [shallowRef<string>(), shallowRef(false)];
  let next: string | undefined;

  async function catchUp(): Promise<void> {
    busy.value = true;
    while (next !== undefined && next !== JSON.stringify(reply.value?.question)) {
      const asked = next;
      const question = JSON.parse(asked) as Question;
      try {
        reply.value = { question, answer: await ask(question) };
      } catch (error) {
        if (next !== asked) continue;
        failure.value = (error as Error).message;
        break;
      }
    }
    busy.value = false;
  }

  watch(
    () => JSON.stringify(wanted()),
    (text) => {
      [next, failure.value] = [text, undefined];
      if (!busy.value) void catchUp();
    },
    { immediate: true },
  );
  onScopeDispose(() => (next = undefined));
  return { reply, failure, busy };
}
