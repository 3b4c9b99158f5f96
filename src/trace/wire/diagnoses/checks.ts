// Every check that is exported here is made.
export { answered } from './answered';
export { deadLetters } from './dead-letters';
export { leftWaiting } from './left-waiting';
export { expiredOnArrival, repeats, selectorsThatMiss, textAsBytes } from './traffic';
export { unanswered } from './unanswered';
