import { useEffect, useRef, useState, type RefObject } from 'react';
import { endpointOf } from '../../../catalog/endpoint';
import { grammarOf, syntaxOf } from '../../../catalog/grammar';
import { own, type RouteNode } from '../../../model/node';
import { typeInto, type FormField } from '../../kit/early-typing';
import { attempt } from '../../kit/notices';
import { hasArrived, readCatalog } from '../../state/catalog';
import { useNewStep } from '../../state/workspace/caret';
import { kameletEntriesFor } from './kamelet-options';

const CHOSEN = /^(Language|Error Handler)$/;

/** A language or a kind of error handler is chosen for the user, and letters typed there would change it. */
function fieldsIn(form: Element): FormField[] {
  const fields = [...form.querySelectorAll<FormField>('.property :is(input, textarea, select)')];
  return fields.filter((field) => !field.closest('details:not([open])') && !isCalled(field, CHOSEN));
}

const isCalled = (field: FormField, title: RegExp): boolean => title.test(field.labels?.[0]?.textContent ?? '');

/** Selects what typing should replace, which of a URI is only the name. */
function enter(field: FormField): void {
  field.focus();
  if (field instanceof HTMLSelectElement) return;
  const name = isCalled(field, /^(Dead Letter )?URI$/i) ? /^([^?]*:)([^?]*)/.exec(field.value) : null;
  if (name) field.setSelectionRange(name[1]?.length ?? 0, name[0].length);
  else field.select();
}

/** The first that must be filled in, or else the first of all. */
function firstFieldIn(form: Element): FormField | undefined {
  const fields = fieldsIn(form);
  return fields.find(({ ariaRequired, value }) => ariaRequired === 'true' && value === '') ?? fields[0];
}

export function enterFirstField(form: Element): void {
  const field = firstFieldIn(form);
  if (field) enter(field);
}

function takeCaret(form: HTMLElement): void {
  const { typing } = useNewStep.getState();
  if (!typing) return;
  const elsewhere = typing.hasCaret() ? null : document.activeElement;
  const typed = typing.end();
  useNewStep.setState({}, true);
  if (elsewhere && typed.every(({ text }) => text === '')) return;
  // A step with no field keeps the keys from the canvas all the same.
  form.focus();
  let field = firstFieldIn(form);
  for (const entry of typed) {
    if (!field) break;
    enter(field);
    typeInto(field, entry);
    const fields = fieldsIn(form);
    field = fields[fields.indexOf(field) + 1];
  }
  if (elsewhere instanceof HTMLElement) elsewhere.focus();
}

/** The kinds whose fields stand inside the form of another. */
const INNER_KINDS: Readonly<Record<string, readonly string[]>> = {
  bean: ['beanFactory'],
  beans: ['beanFactory'],
  dataFormats: ['json'],
  errorHandler: ['deadLetterChannel', 'defaultErrorHandler', 'redeliveryPolicy'],
  routeConfiguration: ['errorHandler', 'deadLetterChannel', 'defaultErrorHandler', 'redeliveryPolicy'],
  templatedRoute: ['templatedRouteParameter'],
};

function entriesFor(node: RouteNode): string[] {
  const { scheme = '' } = endpointOf(node) ?? {};
  const kinds = [node.kind, ...(own(INNER_KINDS, node.kind) ?? [])].filter(grammarOf);
  return [
    ...kinds.map((kind) => `kinds/${kind}`),
    ...(syntaxOf(scheme) === undefined ? [] : [`components/${scheme}`]),
    ...kameletEntriesFor(node),
  ];
}

/** For the form of a node. Once that of a new step has its fields, it gets the caret and what was typed meanwhile. */
export function useCaretOfNewStep(node: RouteNode): RefObject<HTMLFieldSetElement | null> {
  const form = useRef<HTMLFieldSetElement>(null);
  const isNew = useNewStep(({ id }) => id === node.id);
  const [beganWhole] = useState(() => entriesFor(node).every(hasArrived));
  const [hasFields, setHasFields] = useState(false);
  useEffect(() => {
    if (!isNew) return;
    // With its fields drawn already, the caret is there in the same frame as the step.
    if (beganWhole) queueMicrotask(() => form.current && takeCaret(form.current));
    else attempt(() => Promise.all(entriesFor(node).map(readCatalog)).finally(() => setHasFields(true)));
  }, [isNew, node, beganWhole]);
  useEffect(() => {
    if (!isNew || !hasFields) return undefined;
    // Outside React's own work, where each field is drawn again before the next is typed in.
    const timer = setTimeout(() => form.current && takeCaret(form.current));
    return () => clearTimeout(timer);
  }, [isNew, hasFields]);
  return form;
}
