// The one long action that the window waits for, such as an import.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { Cancelled } from '../../solver/errors.ts';
import { host, onHost } from './host.ts';

interface Task {
  title: string;
  stage: string;
  fraction?: number;
  cancellable: boolean;
  cancelled?: boolean;
}

export const useTask = defineStore('task', () => {
  const current = shallowRef<Task>();

  function update(changes: Partial<Task>): void {
    current.value &&= { ...current.value, ...changes };
  }
  onHost('onStep', (stage, fraction) => update({ stage, fraction }));

  async function run<Result>(
    title: string,
    action: () => Promise<Result>,
    { cancellable = true } = {},
  ): Promise<Result> {
    if (current.value) throw new Cancelled();
    current.value = { title, stage: '', cancellable };
    try {
      return await action();
    } finally {
      current.value = undefined;
    }
  }

  /** For a stage that runs in the window. It ends the task if the user has cancelled. */
  function step(stage: string, fraction: number): void {
    if (current.value?.cancelled) throw new Cancelled();
    update({ stage, fraction });
  }

  async function cancel(): Promise<void> {
    update({ cancelled: true });
    await host.cancelImport();
  }

  return { current, run, step, cancel };
});
