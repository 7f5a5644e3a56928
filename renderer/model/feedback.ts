// What the app tells and asks the user: passing messages, the log, and questions.
import { shallowRef } from 'vue';
import type { HostEvents } from '../../electron/api.ts';

export type LogEntry = Parameters<HostEvents['onLog']>[0];

export interface Question<Answer extends string = string> {
  title: string;
  text: string;
  /** The labels of the buttons. The last is the default. */
  answers: Answer[];
  /** Whether to leave out the button "Cancel". */
  compulsory?: boolean;
  /** Whether the default answer destroys something. */
  destructive?: boolean;
}

const MOST_ENTRIES = 1000;
const MOST_MESSAGES = 3;
const MESSAGE_MILLISECONDS = { info: 4000, error: 15_000 };

export const log = shallowRef<LogEntry[]>([]);
export const messages = shallowRef<LogEntry[]>([]);
export const question = shallowRef<Question & { answer(answer?: string): void }>();

export function record(entry: LogEntry): void {
  log.value = [...log.value.slice(1 - MOST_ENTRIES), entry];
}

export function dismiss(entry: LogEntry): void {
  messages.value = messages.value.filter((shown) => shown !== entry);
}

/** Shows a passing message, and logs it. */
export function notify(text: string, kind: 'info' | 'error' = 'info'): void {
  const entry = { at: new Date().toISOString(), kind, text };
  record(entry);
  messages.value = [...messages.value.filter((shown) => shown.text !== text).slice(1 - MOST_MESSAGES), entry];
  setTimeout(() => dismiss(entry), MESSAGE_MILLISECONDS[kind]);
}

/** Runs what the user asked for. A failure is shown and logged, and gives undefined; a cancellation is silent. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (failure) {
    const { name, message } = failure instanceof Error ? failure : new Error(String(failure));
    if (name === 'InputError' || name === 'SolveError') notify(message, 'error');
    else if (name !== 'Cancelled') notify(`Unexpected failure: ${message}`, 'error');
    return undefined;
  }
}

/** Gives undefined if the user dismisses the question. */
export function ask<const Answer extends string>(asked: Question<Answer>): Promise<Answer | undefined> {
  question.value?.answer();
  return new Promise((resolve) => {
    const answer = (given?: string): void => {
      question.value = undefined;
      resolve(given as Answer | undefined);
    };
    question.value = { ...asked, answer };
  });
}
