/** YAML's names for settings that XML names otherwise, as `owner.xmlName`. */
export const YAML_NAMES: Readonly<Record<string, string>> = {
  'routeTemplate.templateParameter': 'parameters',
  'routeTemplate.templateBean': 'beans',
  'templatedRoute.parameter': 'parameters',
  'templatedRoute.bean': 'beans',
  'setHeaders.setHeader': 'headers',
  'setVariables.setVariable': 'variables',
};
