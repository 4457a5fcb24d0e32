import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { hasTool } from '../../support/tools';
import { BOX_XML, COMPONENTS_XML, MIXED, modelXml, threeMf } from './generated';
import { examine, fixture, fixtureText, inspect, read } from './support';

describe('STL', () => {
  const clean = examine('gmsh-binary.stl');
  const count = clean.inspection.triangles;

  it.each([0, count - 2, count + 5, 0xffffffff])('is read to its end though its count is %i', (declared) => {
    const bytes = Buffer.from(fixture('gmsh-binary.stl'));
    bytes.writeUInt32LE(declared, 80);
    const { body, inspection } = examine('x.stl', bytes);
    expect(body).toEqual(clean.body);
    expect(inspection.repairs[0]).toMatch(`Read the ${count} triangles that the file holds`);
  });

  it('says so if it ignores bytes after its triangles', () => {
    const { body, inspection } = examine('x.stl', Buffer.concat([fixture('gmsh-binary.stl'), Buffer.alloc(77, 'x')]));
    expect(body).toEqual(clean.body);
    expect(inspection.repairs[0]).toMatch('Ignored 77 bytes');
  });

  it('may have ends in two words, and colours', () => {
    const text = fixtureText('gmsh-text.stl')
      .replace(/end(loop|facet|solid)/g, 'end $1')
      .replace('\n', '\n color 1 0 0\n');
    expect(examine('x', text).body).toEqual(examine('gmsh-text.stl').body);
  });
});

it('continues any line of an OBJ file after a backslash', () => {
  for (const joint of [' \\\n', '\\\r\n  ']) {
    const text = fixtureText('meshio.obj').replace(/^([vf] \S+) /gm, `$1${joint}`);
    expect(examine('x.obj', text).body).toEqual(examine('meshio.obj').body);
  }
});

describe('3MF', () => {
  const plain = `<object id="1">${BOX_XML}</object>`;

  it('applies the transforms of components and items in turn, then the unit, and keeps a mirror image outwards', () => {
    expect(inspect('no-ending', threeMf(COMPONENTS_XML))).toMatchObject({
      fittable: true,
      volume: 12_000,
      bounds: { low: [200, 0, 50], high: [240, 10, 80] },
      repairs: [],
    });
  });

  it('follows its relationships and paths, names its objects, and builds no support', () => {
    const root = modelXml(
      `<object id="1"><components><component p:path="/3D/a.model" objectid="1"/></components></object>
       <object id="2" name="lid">${BOX_XML}</object><object id="3" type="support">${BOX_XML}</object>`,
      '<item objectid="1"/><item objectid="2" transform="1 0 0 0 1 0 0 0 1 5 0 0"/><item objectid="3" transform="1 0 0 0 1 0 0 0 1 9 0 0"/>',
    );
    const rels = '<Relationships><Relationship Target="/3D/Root.model" Type="x/3dmodel"/></Relationships>';
    const found = inspect(
      'x.3mf',
      threeMf('', { '_rels/.rels': rels, '3D/root.model': root, '3D/a.model': COMPONENTS_XML }),
    );
    expect(found).toMatchObject({ parts: 2, volume: 12, labels: [{ name: 'nut & bolt' }, { name: 'lid' }] });
  });

  it.skipIf(!hasTool('python3', '--version'))('may use ZIP64', () => {
    const script = `import io, sys, zipfile
zipfile.ZIP64_LIMIT = 1
out = io.BytesIO()
with zipfile.ZipFile(out, 'w', zipfile.ZIP_DEFLATED) as archive:
  archive.writestr('first', 'xx')
  archive.writestr('3D/3dmodel.model', sys.stdin.read())
sys.stdout.buffer.write(out.getvalue())`;
    expect(inspect('x.3mf', execFileSync('python3', ['-c', script], { input: modelXml(plain) })).volume).toBe(6);
  });

  it('is refused past its limits', () => {
    const uses = (id: number) => `<component objectid="${id}"/>`;
    const nested = (id: number, inner: string) => `<object id="${id}"><components>${inner}</components></object>`;
    const doubling = Array.from({ length: 30 }, (_, at) => nested(at + 2, uses(at + 1).repeat(2))).join('');
    expect(() => read('x.3mf', threeMf(modelXml(plain + doubling, '<item objectid="31"/>')))).toThrow(
      /places more than/,
    );
    expect(() => read('x.3mf', threeMf(modelXml(nested(1, uses(1)))))).toThrow(/nest past the limit of 32/);
    const bomb = Buffer.from(threeMf(' '.repeat(5e6)));
    expect(() => read('x.3mf', bomb)).toThrow(/limit of 100 times its size/);
    const sizeAt = bomb.lastIndexOf('PK\x01\x02') + 24;
    bomb.writeUInt32LE(2e9, sizeAt);
    expect(() => read('x.3mf', bomb)).toThrow(/limit of 1 GiB/);
    bomb.writeUInt32LE(100, sizeAt);
    expect(() => read('x.3mf', bomb)).toThrow(/not a whole zip/);
  });
});

describe('LS-DYNA', () => {
  const deck = MIXED['columns.k'];

  it.each(['columns.k', 'long.key'])('names the set in %s', (name) => {
    expect(inspect(name, MIXED[name]).labels).toMatchObject([{ name: 'base' }]);
  });

  it('reads several included files, and nothing after *END', () => {
    const [nodes, rest] = deck.split(/(?=\*ELEMENT)/);
    const siblings = { 'nodes.k': `${nodes}*END\n*NODE\nnonsense`, 'cells.k': rest };
    expect(examine('x.k', '*KEYWORD\n*INCLUDE\nnodes.k\ncel +\nls.k\n*END', siblings).body).toEqual(
      examine('x.k', deck).body,
    );
  });

  it('refuses by name what would move its nodes', () => {
    expect(() => read('x.k', deck.replace('*END', '*NODE_TRANSFORM'))).toThrow('*NODE_TRANSFORM is not supported');
  });
});
