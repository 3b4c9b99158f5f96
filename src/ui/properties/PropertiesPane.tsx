import './properties.css';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { titleOf } from '../../catalog/describe';
import { endpointOf, pathValuesOf, setEndpointOption } from '../../catalog/endpoint';
import { grammarOf, syntaxOf, textPropertyOf } from '../../catalog/grammar';
import { formatOf } from '../../formats/format';
import { textOf, type Properties, type RouteNode } from '../../model/node';
import { addableClauses } from '../../model/rules';
import { useCatalogEntry, useCatalogIndex } from '../kit/catalog';
import { attempt } from '../kit/notices';
import { Pane } from '../kit/Pane';
import { iconNameOf, StepIcon } from '../kit/StepIcon';
import { draftOf } from '../palette/items';
import { useFindings } from '../run/findings';
import { ActionButton } from '../shell/ActionButton';
import { actions } from '../shell/actions';
import { insertAt } from '../workspace/editing';
import { isEditable, selectedNode, useWorkspace } from '../workspace/store';
import { Field } from './Field';
import { OptionFields, type OptionGroup } from './OptionFields';

const PROMINENT = new Set(['pattern', 'loggingLevel']);

function textValues(properties: Properties): Map<string, string> {
  return new Map(
    Object.entries(properties).flatMap(([name, value]) =>
      typeof value === 'string' && name !== 'uri' ? [[name, value] as const] : [],
    ),
  );
}

function useOptionGroups(node: RouteNode): OptionGroup[] {
  const endpoint = endpointOf(node);
  const kind = useCatalogEntry('kinds', grammarOf(node.kind) && node.kind);
  const component = useCatalogEntry(
    'components',
    endpoint && syntaxOf(endpoint.scheme) !== undefined ? endpoint.scheme : undefined,
  );
  const language = useCatalogEntry('languages', node.expression?.language);
  const isYaml = useWorkspace(({ activePath = '' }) => formatOf(activePath) === 'yaml');
  const groups: OptionGroup[] = [];
  if (endpoint) {
    const values = new Map([...pathValuesOf(endpoint), ...endpoint.options]);
    const otherEnd = node.kind === 'from' ? 'producer' : 'consumer';
    groups.push({
      name: endpoint.scheme,
      options: component?.options.filter(({ name, group }) => !group.startsWith(otherEnd) || values.has(name)) ?? [],
      values,
      isProminent: ({ name, inPath, required }) => inPath ?? required ?? name === 'period',
      editFor: (name, value) => setEndpointOption(node, name, value, isYaml),
    });
  }
  groups.push({
    name: 'step',
    options: kind?.options.filter(({ name }) => name !== 'uri') ?? [],
    values: textValues(node.properties),
    isProminent: ({ name, required }) =>
      required ?? (PROMINENT.has(name) || (node.kind === 'route' && (name === 'id' || name === 'description'))),
    editFor: (name, value) => ({ type: 'setProperty', node, path: [name], value }),
  });
  if (node.expression) {
    groups.push({
      name: `language ${node.expression.language}`,
      options: language?.options.filter(({ name }) => name !== 'id' && name !== textPropertyOf(language.name)) ?? [],
      values: textValues(node.expression.options),
      isProminent: ({ required }) => required ?? false,
      editFor: (name, value) => ({ type: 'setExpressionOption', node, name, value }),
    });
  }
  return groups;
}

function ExpressionFields({ node }: { node: RouteNode }): ReactNode {
  const others = useCatalogIndex()?.languages.map(({ name }) => name) ?? [];
  const { language = 'simple', text = '' } = node.expression ?? {};
  return (
    <>
      <Field
        option={{ title: 'Language', required: true, choices: ['simple', 'constant', 'header', ...others] }}
        value={language}
        editFor={(chosen = '') => ({ type: 'setExpression', node, language: chosen, text })}
      />
      <Field
        multiline
        option={{
          title: grammarOf(node.kind)?.expression === 'predicate' ? 'Condition' : 'Expression',
          required: true,
        }}
        value={text}
        editFor={(typed = '') => ({ type: 'setExpression', node, language, text: typed })}
      />
    </>
  );
}

function NodeForm({ node }: { node: RouteNode }): ReactNode {
  const editable = useWorkspace(isEditable);
  const findings = useFindings((state) => state.byNode.get(node.id));
  const entry = useCatalogEntry('kinds', grammarOf(node.kind) && node.kind);
  const groups = useOptionGroups(node);
  const uri = textOf(node.properties, 'uri');
  const nested = Object.keys(node.properties).filter(
    (name) => name !== 'parameters' && typeof node.properties[name] !== 'string',
  );
  return (
    <div className="scroll">
      <fieldset className="properties" disabled={!editable}>
        <div className="about">
          <StepIcon name={iconNameOf(node)} />
          <p>
            <strong>{titleOf(node.kind)}</strong> <small title={entry?.description}>{entry?.description}</small>
          </p>
        </div>
        {(uri !== undefined || entry?.options.some(({ name }) => name === 'uri')) && (
          <Field
            option={{ title: 'URI', required: true }}
            value={uri}
            editFor={(value) => ({ type: 'setProperty', node, path: ['uri'], value })}
          />
        )}
        <OptionFields groups={groups}>
          {grammarOf(node.kind)?.expression && <ExpressionFields node={node} />}
          {findings?.map(({ kind, message }) => (
            <p key={message} className={`callout ${kind}`}>
              {message}
            </p>
          ))}
          {node.opaque?.map((source) => (
            <pre key={source} className="body" aria-label="Java source">
              {source}
            </pre>
          ))}
          {nested.length > 0 && <p className="hint">Edit under Source: {nested.join(', ')}.</p>}
          <div className="clauses">
            {addableClauses(node).map(({ kind, index }) => (
              <button
                key={kind}
                className="button"
                onClick={() => attempt(() => insertAt({ parent: node.id, index }, draftOf(kind)))}
              >
                <Plus /> Add {kind}
              </button>
            ))}
          </div>
        </OptionFields>
      </fieldset>
    </div>
  );
}

export function PropertiesPane(): ReactNode {
  const node = useWorkspace((state) => selectedNode(state)?.node);
  return (
    <Pane title="Properties" tools={node && <ActionButton action={actions.remove} />}>
      {node ? (
        <NodeForm key={node.id} node={node} />
      ) : (
        <p className="empty">
          Select a step on the canvas or in the source to change it. Add one with a “+”, or drag it from the palette.
        </p>
      )}
    </Pane>
  );
}
