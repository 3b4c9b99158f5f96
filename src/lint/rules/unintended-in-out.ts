import { fromOf, isSend, patternOf, rule, type Site } from '../subject';

const WAITS_ON_PURPOSE = /^(requestTimeout|replyTo|useMessageID|correlationProperty)/;

export const unintendedInOut = rule({ name: 'unintended-in-out', needs: 'module' }, (subject) => {
  const froms = fromOf(subject);
  const sends = subject.sites.filter(isSend);
  const requested = new Set(
    sends.flatMap((site) => (patternOf(site) === 'InOut' && site.destination ? site.destination.toString() : [])),
  );
  const isInOut = (from: Site | undefined): boolean =>
    from !== undefined &&
    patternOf(from) !== 'InOnly' &&
    (patternOf(from) === 'InOut' ||
      /^(platform-http|rest|servlet|jetty|undertow|netty-http)$/.test(from.endpoint?.scheme ?? '') ||
      requested.has(from.destination?.toString() ?? ''));
  const settingPattern = new Set(
    subject.sites.flatMap(({ node, route }) => (node.kind === 'setExchangePattern' ? [route] : [])),
  );
  return sends.flatMap((site) => {
    const { node, route, endpoint, destination } = site;
    if (
      !destination ||
      patternOf(site) ||
      settingPattern.has(route) ||
      !isInOut(froms.get(route)) ||
      [...(endpoint?.options.keys() ?? [])].some((name) => WAITS_ON_PURPOSE.test(name))
    )
      return [];
    return {
      node: node.id,
      kind: 'warning',
      message: `This route answers requests, so this step is a request too: it waits 20 s for a reply from ${destination.name}, and fails without one. Say which you mean with pattern InOnly or InOut.`,
      fix: { label: 'Send one way', properties: [['pattern', 'InOnly']] },
    };
  });
});
