import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDescriptor } from './load.ts';
import { setParameter } from './settings.ts';
import { EVERY_KIND } from './testing/every-kind.ts';
import { content, engine, parameter, setting, tag } from './testing/samples.ts';
import { descriptorToXml } from './write.ts';

const ROOMS = `
    <!-- Rooms come first. -->
    <casProcessor name='Rooms'   deployment="integrated" owner="ops">
      <descriptor><import location="Rooms.xml"/></descriptor>
      <configurationParameterSettings>
        <nameValuePair><name>Limit</name><value><integer_p>3</integer_p></value></nameValuePair>
      </configurationParameterSettings>
      <vendorExtension level="2"/>
    </casProcessor> <!-- slow -->`;
const DATES = `
    <casProcessor deployment="integrated" name="Dates">
      <descriptor><include href="Dates.xml"/></descriptor>
      <configurationParameterSettings/>
      <errorHandling><timeout max="5" default="-1"/></errorHandling>
    </casProcessor>`;
const cpeWith = (...processors) => `<?xml version="1.0"?>
<!-- The nightly run -->
<cpeDescription>
  <casProcessors casPoolSize = "3" >${processors.join('')}
  </casProcessors>
  <cpeConfig><timerImpl></timerImpl></cpeConfig>
</cpeDescription>
`;
const CPE = cpeWith(ROOMS, DATES);

function edited(text, change) {
  const descriptor = JSON.parse(JSON.stringify(parseDescriptor(text)));
  change(descriptor);
  return descriptorToXml(descriptor);
}

describe.each(['\n', '\r\n'])('changing a text whose lines end in %j', (end) => {
  const lines = (text) => text.replaceAll('\n', end);

  it.each([
    ['nothing', () => {}, CPE],
    ['a value', (cpe) => setParameter(cpe.processors[0], 'Limit', 4), CPE.replace('>3<', '>4<')],
    [
      'an attribute',
      (cpe) => Object.assign(cpe.processors[0], { name: "O'Hare" }),
      CPE.replace("'Rooms'", "'O&apos;Hare'"),
    ],
    [
      'a new attribute',
      (cpe) => Object.assign(cpe, { dropCasOnException: true }),
      CPE.replace('"3" >', '"3" dropCasOnException="true" >'),
    ],
    [
      'an empty element',
      (cpe) => Object.assign(cpe, { timer: 'a.Timer' }),
      CPE.replace('<timerImpl>', '<timerImpl>a.Timer'),
    ],
    [
      'a value beside defaults',
      (cpe) => Object.assign(cpe.processors[1].errorHandling, { timeout: 6 }),
      CPE.replace('"5"', '"6"'),
    ],
    [
      'a default made explicit',
      (cpe) => Object.assign(cpe, { threads: 1 }),
      CPE.replace('"3" >', '"3" processingUnitThreadCount="1" >'),
    ],
    ['the order', (cpe) => cpe.processors.reverse(), cpeWith(DATES, ROOMS)],
    ['a removal', (cpe) => cpe.processors.pop(), cpeWith(ROOMS)],
    [
      'a reset',
      (cpe) => setParameter(cpe.processors[0], 'Limit', undefined),
      CPE.replace(/\s*<configurationParameterSettings>.*?Settings>/s, ''),
    ],
  ])('touches only what differs after %s', (_, change, expected) => {
    expect(edited(lines(CPE), change)).toBe(lines(expected));
  });

  it('lays out what is new like the rest', () => {
    const expected = `<configurationParameterSettings>
        <nameValuePair>
          <name>Zone</name>
          <value>
            <string>UTC</string>
          </value>
        </nameValuePair>
      </configurationParameterSettings>`;
    expect(edited(lines(CPE), (cpe) => setParameter(cpe.processors[1], 'Zone', 'UTC'))).toBe(
      lines(CPE.replace('<configurationParameterSettings/>', expected)),
    );
  });
});

describe('changing a text', () => {
  it('adds a processor between two others and leaves them alone', () => {
    const text = edited(CPE, (cpe) => cpe.processors.splice(1, 0, { name: 'New', descriptor: { name: 'a.New' } }));
    expect(text.replace(/\s*<casProcessor [^>]*"New">.*?<\/casProcessor>/s, '')).toBe(CPE);
    expect(parseDescriptor(text).processors.map(({ name }) => name)).toEqual(['Rooms', 'New', 'Dates']);
  });

  it("does not hand a removed processor's unknown elements to its replacement", () => {
    const text = edited(CPE, (cpe) => cpe.processors.splice(0, 1, { name: 'New', descriptor: { name: 'a.New' } }));
    expect(text).not.toContain('vendorExtension');
    expect(text).toContain('<!-- Rooms come first. -->');
  });

  it('keeps an unknown element in a container that becomes empty', () => {
    const text = engine('A', tag('configurationParameterSettings', setting('P', '<string/>'), '<mine/>'));
    expect(edited(text, (descriptor) => setParameter(descriptor, 'P', undefined))).toBe(
      engine('A', tag('configurationParameterSettings', '<mine/>')),
    );
  });

  it('keeps the other items of an array, with their variables and comments', () => {
    const items = '<string><envVarRef>PATH</envVarRef></string><!-- why --><string>b</string>';
    const text = engine('A', tag('configurationParameterSettings', setting('P', tag('array', items))));
    expect(edited(text, ({ settings }) => settings[0].value.splice(1, 1, 'c'))).toBe(text.replace('>b<', '>c<'));
  });

  it('goes on with an older spelling', () => {
    const text = engine(
      'A',
      tag('configurationParameters', parameter('P', 'String', tag('overrides', tag('param', 'K/P')))),
    );
    expect(edited(text, ({ parameters }) => parameters[0].overrides.push('L/P'))).toMatch(
      /K\/P<\/param>\s*<param>L\/P/,
    );
  });

  /** Each list and each free text of a descriptor, with the object that holds it. */
  function* slotsOf(holder) {
    for (const [key, value] of Object.entries(holder)) {
      if (key === 'place') continue;
      if (Array.isArray(value) || ['name', 'description', 'label', 'key'].includes(key)) yield [holder, key];
      if (typeof value === 'object') yield* slotsOf(value);
    }
  }

  function mutate(descriptor, [slot, action, at]) {
    const slots = [...slotsOf(descriptor)];
    if (slots.length === 0) return;
    const [holder, key] = slots[slot % slots.length];
    const list = holder[key];
    if (!Array.isArray(list)) holder[key] = `${list}<&'"${action}`;
    else if (action === 0) list.reverse();
    else if (action === 1 && key !== 'names') list.splice(at % list.length, 1);
    else if (list.length > 0) list.splice(at % list.length, 0, (action === 2 ? structuredClone : content)(list.at(-1)));
  }

  it('always gives a text that means the same as one written afresh', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.nat()), { minLength: 1, maxLength: 6 });
    const property = fc.property(fc.constantFrom(...EVERY_KIND), changes, (sample, steps) => {
      const descriptor = parseDescriptor(descriptorToXml(sample).replace(/\n( *<\w)/g, '\n<!-- c -->$1'));
      for (const step of steps) mutate(descriptor, step);
      const afresh = descriptorToXml({ ...descriptor, source: undefined });
      expect(content(parseDescriptor(descriptorToXml(descriptor)))).toEqual(content(parseDescriptor(afresh)));
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });
});

describe('writing a descriptor that was built in code', () => {
  it('writes a whole number as a float where a Float is declared', () => {
    const descriptor = {
      kind: 'casConsumer',
      parameters: [{ name: 'P', type: 'Float' }],
      settings: [{ name: 'P', value: 2 }],
    };
    expect(descriptorToXml(descriptor)).toContain('<float>2</float>');
  });

  it('takes a type with allowed values for a subtype of String', () => {
    const text = descriptorToXml({
      kind: 'typeSystem',
      types: [{ name: 'a.Wing', allowedValues: [{ value: 'east' }] }],
    });
    expect(parseDescriptor(text).types[0].supertype).toBe('uima.cas.String');
  });

  it('refuses a character that XML cannot hold', () => {
    expect(() => descriptorToXml({ kind: 'typeSystem', name: 'a\0' })).toThrow('U+0000');
  });
});
