import { Option, type Command } from 'commander';
import { FORMATS, type Format } from '../model/format';
import { OpenProject } from './project';

async function convertFile(path: string, { to }: { to: Format }): Promise<void> {
  const [open, { convert }] = await Promise.all([OpenProject.open([path]), import('../formats/convert/index')]);
  const file = open.require(open.tryRoutes(open.names.named[0]?.path ?? ''));
  const converted = convert(path, file.text, file.document, to, open.project.camelOf(file.path));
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
