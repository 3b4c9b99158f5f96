// The route that the engine and the agent are measured on. It answers x with x...
const three = (n) => [
  { setHeader: { name: `h${n}`, simple: '${body}' } },
  { setBody: { simple: `\${header.h${n}}.` } },
  { log: { message: 'Got ${body}', loggingLevel: 'DEBUG' } },
];
const choice = { choice: { when: [{ simple: "${header.h1} == 'x'", steps: three(3) }] } };

export const TEN_STEPS = JSON.stringify([{ from: { uri: 'direct:a', steps: [...three(1), ...three(2), choice] } }]);
