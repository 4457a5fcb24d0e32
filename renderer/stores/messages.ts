import { defineStore } from 'pinia';
import { shallowRef } from 'vue';

export interface Message {
  id: number;
  tone: 'good' | 'warning' | 'danger';
  text: string;
}

export interface Question {
  title: string;
  text: string;
  /** Beside Cancel, which gives undefined. The last is the main one. */
  answers: { label: string; tone?: 'primary' | 'danger' }[];
}

const SUCCESS_MS = 5000;
const MOST_MESSAGES = 3;

/** What the app tells and asks the user. */
export const useMessages = defineStore('messages', () => {
  const messages = shallowRef<Message[]>([]);
  const question = shallowRef<Question & { answer: (label?: string) => void }>();
  const dialog = shallowRef<'export' | 'shortcuts'>();
  let nextId = 0;

  function dismiss(id: number): void {
    messages.value = messages.value.filter((message) => message.id !== id);
  }

  /** A warning or an error stays until it is dismissed. */
  function tell(tone: Message['tone'], text: string): void {
    const id = nextId++;
    const others = messages.value.filter((message) => message.text !== text);
    messages.value = [...others, { id, tone, text }].slice(-MOST_MESSAGES);
    if (tone === 'good') setTimeout(() => dismiss(id), SUCCESS_MS);
  }

  function clearErrors(): void {
    messages.value = messages.value.filter(({ tone }) => tone !== 'danger');
  }

  /** Runs something that the user began, and shows why if it fails. */
  async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      tell('danger', (error as Error).message);
      return undefined;
    }
  }

  function ask(asked: Question): Promise<string | undefined> {
    question.value?.answer();
    return new Promise((resolve) => {
      const answer = (label?: string): void => {
        question.value = undefined;
        resolve(label);
      };
      question.value = { ...asked, answer };
    });
  }

  return { messages, question, dialog, tell, dismiss, clearErrors, attempt, ask };
});
