import { test } from './support/designer';
import { downloadRoute, drawRoute, runAndWatch } from './support/journey';

test('draw a route, run it on the sandbox, watch the reply, download it', async ({ open }) => {
  const designer = await open({});
  await drawRoute(designer);
  await runAndWatch(designer);
  await downloadRoute(designer);
});
