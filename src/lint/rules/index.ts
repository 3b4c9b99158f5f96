// Every rule that is exported here is run.
export { consumerInTwoFiles, idInTwoFiles } from './clash';
export { directWithoutConsumer } from './direct-without-consumer';
export { duplicateId } from './duplicate-id';
export { durableSubscription } from './durable-subscription';
export { exclusiveReplyQueue } from './exclusive-reply-queue';
export { formerOption, optionType, removedOption, unknownOption } from './options';
export { password } from './password';
export { placeholder } from './placeholder';
export { qualityOfService } from './quality-of-service';
export { requestInTransaction } from './request-in-transaction';
export { secondQuestionMark } from './second-question-mark';
export { topicConsumers } from './topic-consumers';
export { unintendedInOut } from './unintended-in-out';
export { unreachable } from './unreachable';
