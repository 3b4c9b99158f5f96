import type { Rule } from '../subject';
import { consumerInTwoFiles, idInTwoFiles } from './clash';
import { directWithoutConsumer } from './direct-without-consumer';
import { duplicateId } from './duplicate-id';
import { durableSubscription } from './durable-subscription';
import { exclusiveReplyQueue } from './exclusive-reply-queue';
import { formerOption, optionType, removedOption, unknownOption } from './options';
import { password } from './password';
import { placeholder } from './placeholder';
import { qualityOfService } from './quality-of-service';
import { requestInTransaction } from './request-in-transaction';
import { secondQuestionMark } from './second-question-mark';
import { topicConsumers } from './topic-consumers';
import { unintendedInOut } from './unintended-in-out';
import { unreachable } from './unreachable';

export interface NamedRule {
  readonly name: string;
  readonly check: Rule;
  /** Whose sites it is given. */
  readonly needs: 'file' | 'module';
  /** Other rules, under which compiling reports the same mistake. */
  readonly replaces?: readonly string[];
}

export const RULES: readonly NamedRule[] = [
  { name: 'second-question-mark', check: secondQuestionMark, needs: 'file', replaces: ['option-type'] },
  { name: 'unknown-option', check: unknownOption, needs: 'file' },
  { name: 'option-type', check: optionType, needs: 'file' },
  { name: 'removed-option', check: removedOption, needs: 'file' },
  { name: 'older-camel', check: formerOption, needs: 'file' },
  { name: 'placeholder', check: placeholder, needs: 'file' },
  { name: 'duplicate-id', check: duplicateId, needs: 'file' },
  { name: 'duplicate-id', check: idInTwoFiles, needs: 'module' },
  { name: 'camel', check: consumerInTwoFiles, needs: 'module' },
  { name: 'direct-without-consumer', check: directWithoutConsumer, needs: 'module' },
  { name: 'unreachable', check: unreachable, needs: 'file' },
  { name: 'request-in-transaction', check: requestInTransaction, needs: 'file' },
  { name: 'exclusive-reply-queue', check: exclusiveReplyQueue, needs: 'module' },
  { name: 'unintended-in-out', check: unintendedInOut, needs: 'module' },
  { name: 'durable-subscription', check: durableSubscription, needs: 'file' },
  { name: 'topic-consumers', check: topicConsumers, needs: 'file' },
  { name: 'quality-of-service', check: qualityOfService, needs: 'file' },
  { name: 'password', check: password, needs: 'file' },
];
