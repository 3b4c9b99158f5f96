import { Option, type Command } from 'commander';
import { FORMATS, type Format } from '../formats/format';
import { readRouteFile } from './files';

async function convertFile(path: string, { to }: { to: Format }): Promise<void> {
  const [{ text, document }, { convert }] = await Promise.all([
    readRouteFile(path),
    import('../formats/convert/index'),
  ]);
  const converted = convert(path, text, document, to);
  for (const { line, column, message } of converted.losses)
    console.error(`${path}:${String(line)}:${String(column)}: ${message}`);
  process.stdout.write(converted.text);
}

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('print the routes of a file in another format')
    .argument('<file>', 'a YAML, XML or Java route file')
    .addOption(new Option('--to <format>', 'the format to print').choices(FORMATS).makeOptionMandatory())
    .addHelpText('after', '\nExample:\n  signalbox convert OrderRoutes.java --to yaml > orders.camel.yaml')
    .action(convertFile);
}
