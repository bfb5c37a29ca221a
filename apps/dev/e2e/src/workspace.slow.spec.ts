import { PACKAGE_ROOT, runAssent } from '@assent/test-stack';
import { sql } from './support';

const node = (args: string[], input?: string) =>
  runAssent(args, { command: [process.execPath], cwd: PACKAGE_ROOT, input });

test('a wrong call or handler does not compile', async () => {
  const source = `
    import { type Bus, Handles } from '@assent/bus';
    declare const bus: Bus;
    const right: Promise<boolean> = bus.request('assent.events.exists', { organizationId: 'o', id: 'e' });
    bus.request('assent.events.exist', {}); // wrong
    bus.request('assent.events.exists', { id: 'e' }); // wrong
    const reply: Promise<string> = bus.request('assent.events.exists', { organizationId: 'o', id: 'e' }); // wrong
    class Controller {
      @Handles('assent.events.exists') right({ id }: { id: string }) { return id === 'e'; }
      @Handles('assent.events.exists') reply() { return 'yes'; } // wrong
      @Handles('assent.events.exists') request({ key }: { key: string }) { return key === 'e'; } // wrong
    }`;
  const listLinesWithErrors = `
    const ts = require('typescript');
    const { options } = ts.parseJsonConfigFileContent(require('./tsconfig.base.json'), ts.sys, process.cwd());
    const host = ts.createCompilerHost(options);
    const [name, text] = [path.resolve('probe.ts'), fs.readFileSync(0, 'utf8')];
    host.readFile = (file) => (file === name ? text : ts.sys.readFile(file));
    const program = ts.createProgram([name], options, host);
    const file = program.getSourceFile(name);
    JSON.stringify(program.getSemanticDiagnostics(file).map(({ start }) => file.getLineAndCharacterOfPosition(start).line))`;

  const wrongLines = source.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? index : []));
  expect(JSON.parse((await node(['-p', listLinesWithErrors], source)).stdout)).toEqual(wrongLines);
});

test.each(['consents-service', 'webhook-dispatcher'])(
  "%s's entities have the columns that its migrations make",
  async (app) => {
    const listColumns = `
      const { STORAGE: { schema, entities } } = require('./dist/apps/${app}/src');
      const { tables, columns } = require('typeorm').getMetadataArgsStorage();
      const describe = ({ target, propertyName, options }) =>
        tables.find((table) => table.target === target).name + '.' + propertyName + (options.nullable ? ' YES' : ' NO');
      const stored = columns.filter(({ target, mode }) => entities.includes(target) && mode !== 'virtual-property');
      JSON.stringify({ schema, declared: stored.map(describe) })`;
    const { schema, declared } = JSON.parse((await node(['-p', listColumns])).stdout);

    const made = await sql(
      `SELECT table_name || '.' || column_name || ' ' || is_nullable AS name FROM information_schema.columns
     WHERE table_schema = $1 AND table_name <> 'migrations'`,
      [schema],
    );
    expect(declared.sort()).toEqual(made.map(({ name }) => name).sort());
  },
);
