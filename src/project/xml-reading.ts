// What a project asks of XML, besides routes. It is loaded as one.

export { readXmlDeclarations } from '../formats/xml/declarations';
export { readPom } from './build/pom';
