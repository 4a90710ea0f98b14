type Method = (...args: never[]) => unknown;

/**
 * Puts `wrap`'s result in place of one object's method or callback. Tools listen in this way, so
 * that a machine with none attached pays nothing for them.
 */
export function intercept<Target extends Record<Name, Method>, Name extends keyof Target>(
  target: Target,
  name: Name,
  wrap: (
    original: (...args: Parameters<Target[Name]>) => ReturnType<Target[Name]>,
  ) => (...args: Parameters<Target[Name]>) => ReturnType<Target[Name]>,
): void {
  target[name] = wrap(target[name].bind(target) as never) as Target[Name];
}
