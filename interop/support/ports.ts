export { freePort } from './process';
