import './properties.css';
import { CodeXml, Ellipsis } from 'lucide-react';
import { useEffect, type KeyboardEvent, type ReactNode } from 'react';
import { titleOf } from '../../../catalog/describe';
import { endpointOf, pathValuesOf, setEndpointOption, uriOf } from '../../../catalog/endpoint';
import { grammarOf, syntaxOf, textPropertyOf } from '../../../catalog/grammar';
import type { CatalogEntry, CatalogOption } from '../../../catalog/types';
import { isRestVerb } from '../../../model/clauses';
import { own, textOf, without, type RouteNode } from '../../../model/node';
import { useCatalogEntry, useLanguageNames } from '../../state/catalog';
import { attempt } from '../../kit/notices';
import { Pane } from '../../kit/Pane';
import { iconNameOf, StepIcon } from '../../kit/StepIcon';
import { useFindings, useSurroundings } from '../../state/run/findings';
import { ActionButton } from '../../kit/ActionButton';
import { isJmsScheme, jmsOptionStatus } from '../../../catalog/jms-options';
import { stepActions } from '../../state/actions/steps';
import { debugActions } from '../../state/actions/debugging';
import { Menu } from '../../kit/Menu';
import { menuOf } from '../../kit/action';
import { openBean } from '../../state/views';
import { withKnownValues } from '../../../model/placeholders';
import { parseUri } from '../../../model/uri';
import { applyFix } from '../../state/workspace/restructuring';
import { JMS_SECTIONS, wireSentence } from './jms-guide';
import { useKameletOptions, useStockKamelet } from './kamelet-options';
import { isSpringsHandler, NestedFields, useIsYaml } from './NestedFields';
import { LiveResult } from './LiveResult';
import { perform } from '../../kit/action';
import { hasRealCamel, realCamelActions } from '../../state/real-camel/actions';
import { StandInForm } from './StandInForm';
import { isEditable, selectedIds, selectedNode, useWorkspace } from '../../state/workspace/store';
import { useCaretOfNewStep } from './caret';
import { AddButtons } from './AddButtons';
import { BeanFields, BeanList } from './BeanFields';
import { DataFormatFields } from './DataFormatFields';
import { Field } from './Field';
import { NamespacesField } from './NamespacesField';
import { picksIn, picksInEndpoint } from './what-to-pick';
import { OptionFields, Section, textValues, useHelp, type OptionGroup } from './OptionFields';

const PROMINENT = new Set(['pattern', 'loggingLevel', 'completionSize', 'completionTimeout', 'aggregationStrategy']);

/** The catalog calls none of these required, as one may stand for another, but the step is of no use without them. */
const NEEDED: Readonly<Record<string, readonly string[]>> = {
  route: ['id', 'description'],
  bean: ['ref', 'method', 'beanType'],
  throwException: ['exceptionType', 'message'],
  sample: ['samplePeriod', 'messageFrequency'],
  rest: ['path'],
  routeTemplate: ['id'],
  templatedRoute: ['routeId'],
  onCompletion: ['onCompleteOnly', 'onFailureOnly'],
};

/** Hands the keys back to the canvas. */
function leaveOnEscape({ key, target, defaultPrevented }: KeyboardEvent): void {
  if (key !== 'Escape' || defaultPrevented) return;
  if (target instanceof HTMLElement) target.blur();
  document.querySelector<HTMLElement>('.react-flow__node [aria-pressed=true]')?.focus({ preventScroll: true });
}

function statusOf(name: string): string | undefined {
  const option = jmsOptionStatus(name);
  return option?.status === 'removed'
    ? `Removed from Camel. ${option.replacement}`
    : option?.status === 'export only'
      ? 'Export only: no effect on a Signalbox run'
      : undefined;
}

/** It has the options of a dead letter channel, whichever its type. */
function springHandlerOptions(deadLetters: CatalogEntry | undefined): CatalogOption[] {
  const type: CatalogOption = {
    name: 'type',
    title: 'Type',
    description: 'What happens to a message that has failed.',
    type: 'enum',
    group: 'common',
    choices: ['DeadLetterChannel', 'DefaultErrorHandler', 'NoErrorHandler', 'TransactionErrorHandler'],
  };
  return [...(deadLetters?.options.map((option) => ({ ...option, required: undefined })) ?? []), type];
}

function useOptionGroups(node: RouteNode): OptionGroup[] {
  const endpoint = endpointOf(node);
  const kind = useCatalogEntry('kinds', grammarOf(node.kind) && node.kind);
  const component = useCatalogEntry(
    'components',
    endpoint && syntaxOf(endpoint.scheme) !== undefined ? endpoint.scheme : undefined,
  );
  const language = useCatalogEntry('languages', node.expression?.language);
  const isYaml = useIsYaml();
  const kamelet = useKameletOptions(node, isYaml);
  const isSprings = node.kind === 'errorHandler' && isSpringsHandler(node.properties);
  const deadLetters = useCatalogEntry('kinds', isSprings ? 'deadLetterChannel' : undefined);
  const needed = own(NEEDED, isRestVerb(node.kind) ? 'rest' : node.kind) ?? [];
  const groups: OptionGroup[] = [];
  if (kamelet) groups.push(kamelet);
  else if (endpoint) {
    const values = new Map([...pathValuesOf(endpoint), ...endpoint.options]);
    const otherEnd = node.kind === 'from' ? 'producer' : 'consumer';
    groups.push({
      name: endpoint.scheme,
      options: component?.options.filter(({ name, group }) => !group.startsWith(otherEnd) || values.has(name)) ?? [],
      values,
      isProminent: ({ name, inPath }) => inPath ?? name === 'period',
      ...(isJmsScheme(endpoint.scheme) && {
        sections: JMS_SECTIONS[node.kind === 'from' ? 'consumer' : 'producer'],
        statusOf,
      }),
      picksFor: picksInEndpoint,
      editFor: (name, value) => setEndpointOption(node, name, value, isYaml),
    });
  }
  groups.push({
    name: 'step',
    options: isSprings ? springHandlerOptions(deadLetters) : (kind?.options.filter(({ name }) => name !== 'uri') ?? []),
    values: textValues(
      without(
        node.properties,
        ...(kind?.parts?.flatMap(({ name, yamlName = name, choices }) => choices ?? [name, yamlName]) ?? []),
      ),
    ),
    isProminent: ({ name }) => PROMINENT.has(name) || needed.includes(name),
    picksFor: (option) => picksIn(node.kind, option),
    editFor: (name, value) => ({ type: 'setProperty', node, path: [name], value }),
  });
  if (node.expression) {
    groups.push({
      name: `language ${node.expression.language}`,
      options: language?.options.filter(({ name }) => name !== 'id' && name !== textPropertyOf(language.name)) ?? [],
      values: textValues(node.expression.options),
      isProminent: ({ name }) => name === 'method',
      picksFor: (option) => picksIn('language', option),
      editFor: (name, value) => ({ type: 'setExpressionOption', node, name, value }),
    });
  }
  return groups;
}

function ExpressionFields({ node }: { node: RouteNode }): ReactNode {
  const languages = useLanguageNames();
  const { language = 'simple', text = '' } = node.expression ?? {};
  return (
    <>
      <Field
        option={{ title: 'Language', required: true, choices: languages }}
        value={language}
        editFor={(chosen = '') => ({ type: 'setExpression', node, language: chosen, text })}
      />
      <Field
        multiline
        language={language}
        option={{
          title: grammarOf(node.kind)?.expression === 'predicate' ? 'Condition' : 'Expression',
          required: true,
        }}
        value={text}
        editFor={(typed = '') => ({ type: 'setExpression', node, language, text: typed })}
      />
      {node.expression && <LiveResult node={node} />}
    </>
  );
}

/** What each format calls the beans that these have of their own. */
const BEAN_LISTS = {
  routeTemplate: { yaml: 'beans', xml: 'templateBean' },
  templatedRoute: { yaml: 'beans', xml: 'bean' },
};

/** For the entries of a file that the catalog has no form for. */
function definitionFields(node: RouteNode): ReactNode {
  if (node.kind === 'beans') return <BeanList node={node} name="beans" />;
  if (node.kind === 'bean') return <BeanFields node={node} path={[]} />;
  return node.kind === 'dataFormats' ? <DataFormatFields node={node} /> : undefined;
}

function NodeForm({ node }: { node: RouteNode }): ReactNode {
  const editable = useWorkspace(isEditable);
  const findings = useFindings((state) => state.byNode.get(node.id));
  const entry = useCatalogEntry('kinds', grammarOf(node.kind) && node.kind);
  useEffect(() => () => useHelp.setState({ text: '' }), []);
  const groups = useOptionGroups(node);
  const kamelet = useStockKamelet(node);
  const form = useCaretOfNewStep(node);
  const uri = textOf(node.properties, 'uri');
  const placeholders = useSurroundings(({ values }) => values?.placeholders);
  const sources = useSurroundings((state) => state.sources.get(node.id));
  const filled = placeholders ? withKnownValues(uriOf(node.properties), placeholders) : uriOf(node.properties);
  const endpoint = uri === undefined ? undefined : parseUri(filled);
  const isAtTop = useWorkspace((state) => selectedNode(state)?.parent === undefined);
  const definition = isAtTop ? definitionFields(node) : undefined;
  const format = useIsYaml() ? 'yaml' : 'xml';
  const beans = own(BEAN_LISTS, node.kind)?.[format];
  const isBean = isAtTop && /^beans?$/.test(node.kind);
  const about = isBean ? 'A Java object that steps call by its name.' : (kamelet ?? entry)?.description;
  const standIns = [...new Set(findings?.flatMap(({ standIn }) => standIn ?? []))];
  return (
    <div className="scroll">
      <fieldset ref={form} className="properties" tabIndex={-1} disabled={!editable} onKeyDown={leaveOnEscape}>
        <div className="about">
          <StepIcon name={iconNameOf(node)} />
          <p>
            <strong>{kamelet?.title ?? titleOf(node.kind)}</strong> <small title={about}>{about}</small>
          </p>
        </div>
        {sources?.map((source) => (
          <button key={source.label} className="link wrap" title={source.path} onClick={() => openBean(source)}>
            <CodeXml /> Open {source.label}
          </button>
        ))}
        {findings?.map(
          ({ kind, message, fix, standIn }) =>
            !(standIn && kind === 'note') && (
              <p key={message} className={`callout ${kind}`}>
                {message}
                {fix && (
                  <button className="link" onClick={() => attempt(() => applyFix(node.id, fix))}>
                    {fix.label}
                  </button>
                )}
                {kind === 'unsupported' && hasRealCamel() && (
                  <button className="link" onClick={() => perform(realCamelActions.launch)}>
                    {realCamelActions.launch.label}
                  </button>
                )}
              </p>
            ),
        )}
        {(uri !== undefined || entry?.options.some(({ name }) => name === 'uri')) && (
          <Field
            option={{ title: 'URI', required: true }}
            value={uri}
            picks="endpoints"
            editFor={(value) => ({ type: 'setProperty', node, path: ['uri'], value })}
          />
        )}
        {endpoint && isJmsScheme(endpoint.scheme) && (
          <p className="wire" role="note" aria-label="On the wire">
            {wireSentence(endpoint, node.kind === 'from', textOf(node.properties, 'pattern'))}
          </p>
        )}
        {definition ?? (
          <OptionFields groups={groups}>
            {grammarOf(node.kind)?.expression && <ExpressionFields node={node} />}
            <NestedFields
              node={node}
              path={[]}
              parts={entry?.parts ?? []}
              elsewhere={beans === undefined ? [] : [beans]}
            />
            <NamespacesField node={node} />
            {beans !== undefined && (
              <Section title="Beans" startsOpen={beans in node.properties}>
                <BeanList node={node} name={beans} />
              </Section>
            )}
            {standIns.map((name) => (
              <StandInForm key={name} name={name} />
            ))}
            {node.opaque?.map((source) => (
              <pre key={source} className="body" aria-label="Java source">
                {source}
              </pre>
            ))}
            <AddButtons node={node} />
          </OptionFields>
        )}
      </fieldset>
    </div>
  );
}

const IN_STEP_MENU = [
  'jump',
  'alone',
  'rename',
  'copy',
  'cut',
  'paste',
  'duplicate',
  'up',
  'down',
  'disable',
  'collapse',
  'change',
  'wrapInFilter',
  'wrapInChoice',
  'wrapInSplit',
  'wrapInTry',
  'extract',
] as const;

export function PropertiesPane(): ReactNode {
  const node = useWorkspace((state) => selectedNode(state)?.node);
  const count = useWorkspace((state) => selectedIds(state).length);
  const help = useHelp(({ text }) => text);
  const stepMenu = menuOf(IN_STEP_MENU.map((name) => stepActions[name]));
  return (
    <Pane
      title="Properties"
      tools={
        node && (
          <div>
            <ActionButton action={debugActions.breakpoint} />
            <ActionButton action={stepActions.remove} />
            <Menu icon={Ellipsis} label="More for the selection" items={stepMenu} />
          </div>
        )
      }
    >
      {count > 1 ? (
        <p className="empty">{count} steps are selected. Drag them, or use the menu above.</p>
      ) : node ? (
        <NodeForm key={node.id} node={node} />
      ) : (
        <p className="empty">
          Select a step on the canvas or in the source to change it. Add one with a “+”, or drag it from the palette.
        </p>
      )}
      {node && help && (
        <small className="option-help" tabIndex={0}>
          {help}
        </small>
      )}
    </Pane>
  );
}
