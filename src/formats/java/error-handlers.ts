import { typeOfElement, typeWithin } from '../../catalog/schema';
import { own } from '../../model/node';
import { findMethod, Settings, type BeanNames } from './settings';
import { isScalar, type Call, type JavaValue, type Receiver } from './values';

// `deadLetterChannel(…)` and its kin, with the calls that set them up.

const BUILDER_CLASSES: Readonly<Record<string, string>> = {
  DeadLetterChannelBuilder: 'deadLetterChannel',
  DefaultErrorHandlerBuilder: 'defaultErrorHandler',
  NoErrorHandlerBuilder: 'noErrorHandler',
  TransactionErrorHandlerBuilder: 'springTransactionErrorHandler',
  SpringTransactionErrorHandlerBuilder: 'springTransactionErrorHandler',
};
/** The methods and setters whose names are not those of their settings. */
const SETTING_NAMES: Readonly<Record<string, string>> = {
  log: 'logName',
  deadLetter: 'deadLetterUri',
  initialRedeliveryDelay: 'redeliveryDelay',
  redeliverDelay: 'redeliveryDelay',
};

/** Takes a call that the table of methods lacks, or has no setting for. False where it is not understood. */
function takeByName(options: Settings, { name, args }: Call): boolean {
  const [value = { type: 'boolean', text: 'true' } as const, more] = args;
  if (name === 'retryWhile') {
    options.include(name, options.asExpression(value));
    return true;
  }
  const setting = own(SETTING_NAMES, name) ?? name;
  const isOfPolicy = typeWithin(options.type, 'redeliveryPolicy')?.attributes.includes(setting);
  if (more || !isScalar(value) || !(isOfPolicy || options.type?.attributes.includes(setting))) return false;
  const text = value.type === 'name' ? { ...value, type: 'text' as const } : value;
  options.setText(isOfPolicy ? `redeliveryPolicy.${setting}` : setting, text);
  return true;
}

function takeSetting(options: Settings, given: Call): void {
  const name = given.name.replace(/^set([A-Z])/, (_, first: string) => first.toLowerCase());
  const call = { ...given, name };
  const method = findMethod('errorHandler', call);
  if (method?.effects.length === 0 && takeByName(options, call)) return;
  if (method) options.apply(method, call.args);
  else if (!takeByName(options, call)) options.leaveUnread(call.source);
}

function errorHandler(names: BeanNames, element: string, [first]: readonly JavaValue[]): Receiver {
  const options = new Settings(names, typeOfElement(element));
  if (first) options.setText(element === 'deadLetterChannel' ? 'deadLetterUri' : 'transactedPolicyRef', first);
  const self: Receiver = {
    type: 'receiver',
    get built() {
      return options.wrappedIn(element, 'ErrorHandlerFactory');
    },
    call(call) {
      if (call.name !== 'getRedeliveryPolicy') takeSetting(options, call);
      return self;
    },
  };
  return self;
}

/** Undefined for a method that makes no error handler. */
export function errorHandlerFunction(names: BeanNames, { name, args }: Call): Receiver | undefined {
  if (name !== 'deadLetterChannel' && !/^(default|no|\w*[tT]ransaction)ErrorHandler$/.test(name)) return undefined;
  return errorHandler(names, name === 'transactionErrorHandler' ? 'springTransactionErrorHandler' : name, args);
}

/** Undefined for a class that builds no error handler. */
export function errorHandlerBuilder(names: BeanNames, type: string, args: readonly JavaValue[]): Receiver | undefined {
  const element = own(BUILDER_CLASSES, type);
  return element === undefined ? undefined : errorHandler(names, element, args);
}
