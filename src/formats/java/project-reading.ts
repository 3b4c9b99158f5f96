// What a project asks of Java, besides routes. It is loaded as one.

export { JavaFile } from './classes';
export { readJavaDeclarations } from './declarations';
export { checkedCode } from './syntax';
