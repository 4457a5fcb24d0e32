import { defineStore } from 'pinia';
import type { z } from 'zod';
import { choicesSchema, type Choices } from '../../app/contract/state';
import { formatNumber } from '../text/numbers';
import { useService } from './service';

type Change = Partial<Omit<Choices, 'weights'>> & { weights?: Partial<Choices['weights']> };

function reasonOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'too_small')
    return `It must be ${issue.inclusive ? 'at least' : 'above'} ${formatNumber(Number(issue.minimum))}.`;
  if (issue.code === 'too_big') return `It can be at most ${formatNumber(Number(issue.maximum))}.`;
  if (issue.code === 'invalid_type') return 'It must be a whole number.';
  return `${issue.message[0].toUpperCase()}${issue.message.slice(1)}.`;
}

/** The settings of the next run. */
export const useSettings = defineStore('settings', () => {
  const service = useService();

  /** @returns why the change is refused, if it is */
  function change(changed: Change, threads?: number): Promise<string | void> {
    return service.inTurn(async () => {
      const { project } = service;
      if (!project) return;
      const weights = { ...project.choices.weights, ...changed.weights };
      const { data: choices, error } = choicesSchema.safeParse({ ...project.choices, ...changed, weights });
      return error
        ? reasonOf(error.issues[0])
        : service.send('configure', { choices, threads: threads ?? project.threads });
    });
  }

  return { change };
});
