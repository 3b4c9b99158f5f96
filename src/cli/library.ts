import { contextStarter } from '../library/context';
import { openNodeSocket } from '../server/node-sockets';

export const startContext = contextStarter(openNodeSocket);
