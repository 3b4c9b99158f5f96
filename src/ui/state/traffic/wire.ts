import { WireStore } from '../../../trace/wire/store';

/** The JMS messages that watchers and JVMs have seen. It lives outside React. */
export const wire = new WireStore();
