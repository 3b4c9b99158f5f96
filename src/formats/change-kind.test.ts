import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { namespacesOf } from '../model/namespaces';
import { draftOf } from '../ui/state/new-nodes';
import { changeKind } from './change-kind';
import { loadReader } from './read-routes';
import { Rewriter } from './restructure';

await Promise.all(['a.yaml', 'a.xml'].map(loadReader));

const FILES = {
  'a.yaml': `- from:
    uri: direct:a
    steps:
      # above
      - split:
          id: parts
          streaming: true # beside
          xpath:
            expression: /o:a
            namespace:
              o: urn:o
          steps:
            # of one
            - log: one
      - choice:
          when:
            # of when
            - simple: \${body}
              steps:
                - log: two
          otherwise:
            steps:
              - log: three # of three
      - to: { uri: "jms:queue:q", pattern: InOnly }
      - log: four
`,
  'a.xml': `<routes>
  <route>
    <from uri="direct:a"/>
    <!-- above -->
    <split id="parts" streaming="true">
      <xpath xmlns:o="urn:o">/o:a</xpath> <!-- beside -->
      <!-- of one -->
      <log message="one"/>
    </split>
    <choice>
      <!-- of when -->
      <when><simple>\${body}</simple><log message="two"/></when>
      <otherwise>
        <log message="three"/> <!-- of three -->
      </otherwise>
    </choice>
    <to uri="jms:queue:q" pattern="InOnly"/>
    <log message="four"/>
  </route>
</routes>
`,
};
const [SPLIT, CHOICE, TO, LOG] = [1, 2, 3, 4].map((index) => [0, index]);
const messagesIn = ({ properties, children }) => [properties.message ?? [], ...children.map(messagesIn)].flat();

describe.each(Object.keys(FILES))('in %s', (name) => {
  function changed(path, draft) {
    const file = new Rewriter(name, FILES[name]);
    const lost = changeKind(file, path, draft);
    return { file, lost, node: file.at(path) };
  }

  it('a block keeps its steps, its expression and the settings that fit', () => {
    const { node, lost } = changed(SPLIT, draftOf('filter'));
    expect(node).toMatchObject({ kind: 'filter', expression: { language: 'xpath', text: '/o:a' } });
    expect({ ...node.properties }).toEqual({ id: 'parts' });
    expect(namespacesOf(node)).toEqual({ o: 'urn:o' });
    expect(messagesIn(node)).toEqual(['one']);
    expect(lost).toEqual(['streaming']);
  });

  it('the branches that a filter has no place for follow it', () => {
    const { file, node, lost } = changed(CHOICE, draftOf('filter'));
    expect(messagesIn(node)).toEqual(['two']);
    expect(messagesIn(file.at(TO))).toEqual(['three']);
    expect(lost).toEqual(['the otherwise (its steps follow)']);
  });

  it('an endpoint and a message are carried over', () => {
    const request = draftOf('to', { uri: 'jms:queue:service', pattern: 'InOut' });
    expect({ ...changed(TO, request).node.properties }).toEqual({ uri: 'jms:queue:q', pattern: 'InOut' });
    expect({ ...changed(TO, draftOf('to', { uri: 'direct:b' })).node.properties }).toEqual({ uri: 'direct:b' });
    expect(changed(TO, draftOf('enrich')).node.expression.text).toBe('jms:queue:q');
    expect(changed(TO, draftOf('removeHeaders')).lost).toEqual(['uri', 'pattern']);
    expect(changed(LOG, draftOf('setBody')).node.expression.text).toBe('four');
  });

  it('no run of changes loses or repeats a step or a comment', () => {
    const kinds = fc.constantFrom('filter', 'choice', 'doTry', 'multicast', 'setBody', 'stop', 'loop', 'wireTap');
    const property = fc.property(fc.array(fc.tuple(fc.nat(), kinds), { maxLength: 4 }), (changes) => {
      const file = new Rewriter(name, FILES[name]);
      for (const [pick, kind] of changes) {
        const others = file.at([0]).children.flatMap((step, at) => (/^(from|log)$/.test(step.kind) ? [] : at));
        changeKind(file, [0, others[pick % others.length]], draftOf(kind));
      }
      const messages = messagesIn(file.at([0])).filter((message) => message !== 'No steps here yet');
      expect(messages, file.text).toEqual(['one', 'two', 'three', 'four']);
      for (const comment of ['above', 'beside', 'of one', 'of when', 'of three'])
        expect(file.text.split(comment), file.text).toHaveLength(2);
    });
    fc.assert(property, { seed: 19, numRuns: 100 });
  });

  it('the namespaces of an XPath are replaced whole', () => {
    const file = new Rewriter(name, FILES[name]);
    for (const namespaces of [{ o: 'urn:new', p: 'urn:a&"b' }, { q: 'urn:q' }, {}, { r: 'urn:r' }]) {
      file.edit({ type: 'setNamespaces', node: file.at(SPLIT), namespaces });
      expect(namespacesOf(file.at(SPLIT))).toEqual(namespaces);
    }
  });
});

describe('a step that leaves the XML block which declares its prefix', () => {
  const TEXT = `<routes><route><from uri="direct:a"/>
  <split xmlns:o="urn:o">
    <xpath>/o:a</xpath>
    <filter><simple>true</simple><setBody><xpath>/o:b</xpath></setBody></filter>
    <log message="x"/>
  </split>
</route></routes>`;

  it.each([
    ['as that changes its kind', (file) => changeKind(file, [0, 1], draftOf('multicast')), [0, 1, 0, 0]],
    ['by a move', (file) => file.move([[0, 1, 0]], [0, 2]), [0, 2, 0]],
    ['for a route of its own', (file) => file.extract([[0, 1, 0]], 'b'), [1, 1, 0]],
  ])('keeps it, %s', (_, change, path) => {
    const file = new Rewriter('a.xml', TEXT);
    change(file);
    expect(namespacesOf(file.at(path))).toEqual({ o: 'urn:o' });
  });
});
