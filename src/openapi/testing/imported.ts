import { readContract } from '../read';
import { toRoutes } from '../to-routes';

export const imported = (document, choices) =>
  toRoutes(
    readContract('api.json', () => JSON.stringify(document)),
    choices,
  ).text;
