import { placeOutput } from '../../src/main/output-placement';

const [laptop, projector, replugged] = [{ id: 1 }, { id: 2 }, { id: 9 }];

test.each([
  ['automatic', [laptop, projector], projector, false],
  ['automatic', [laptop], null, false],
  ['window', [laptop, projector], null, false],
  [1, [laptop, projector], laptop, false],
  [2, [laptop], null, true],
  [2, [laptop, replugged], replugged, false],
] as const)('%s among %j goes to %j', (wanted, displays, display, waiting) => {
  expect(placeOutput(wanted, [...displays], laptop.id)).toEqual({ display, waiting });
});
