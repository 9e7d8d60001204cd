/** The modules that have files of their own: the library's, and the user's, which are found by name when first used. */

import { fail, InternalFault } from '../diagnostics/diagnostic.ts';
import type { Location } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/modules.ts';
import type { Evaluator } from '../eval/evaluator.ts';
import { type Host, HostError } from '../runtime/host.ts';
import type { ModuleValue } from '../runtime/values.ts';
import type { UnitSource } from '../typing/environment/context.ts';
import type { StoredSignature } from '../typing/types/serialization.ts';
import type { UnitFiles } from './compile-unit.ts';
import type { CompiledUnit, Library } from './compiled-unit.ts';
import { isFile, readSource } from './source-files.ts';

export class Units implements UnitSource {
  /** Where `util.ml` is looked for, in order. */
  readonly directories: string[] = [];
  /** The user's units that the code being checked has named. They are initialised before it runs. */
  private named = new Set<string>();
  private readonly own = new Map<string, { readonly unit: CompiledUnit; readonly needs: ReadonlySet<string> }>();
  private readonly inProgress: string[] = [];
  private readonly values = new Map<string, ModuleValue>();

  constructor(
    private readonly library: Library,
    private readonly host: Host,
    private readonly compile: (files: UnitFiles) => CompiledUnit,
  ) {}

  provides(name: string, usedAt: Location): boolean {
    if (this.library.has(name)) return true;
    if (!this.own.has(name) && !this.load(name, usedAt)) return false;
    this.named.add(name);
    return true;
  }

  private load(name: string, usedAt: Location): boolean {
    const stems = [name[0].toLowerCase() + name.slice(1), name];
    const candidates = this.directories.flatMap((folder) =>
      stems.map((stem) => `${folder === '.' ? '' : `${folder}/`}${stem}.ml`),
    );
    // A file does not see itself as a module.
    const path = candidates.find((each) => each !== usedAt.source.name.replace(/^\.\//, '') && isFile(this.host, each));
    if (path === undefined) return false;
    if (this.inProgress.includes(name))
      fail(usedAt, messages.unitCycle([...this.inProgress.slice(this.inProgress.indexOf(name)), name]));
    const outer = this.named;
    this.named = new Set();
    this.inProgress.push(name);
    try {
      const declared = isFile(this.host, `${path}i`) ? readSource(this.host, `${path}i`) : undefined;
      const unit = this.compile({ name, implementation: readSource(this.host, path), interface: declared });
      this.own.set(name, { unit, needs: this.named });
      return true;
    } catch (error) {
      if (error instanceof HostError) fail(usedAt, messages.unreadableUnit(path, error.message));
      throw error;
    } finally {
      this.inProgress.pop();
      this.named = outer;
    }
  }

  private unit(name: string): CompiledUnit {
    const unit = this.library.get(name) ?? this.own.get(name)?.unit;
    if (!unit) throw new InternalFault(`there is no unit ${name}`);
    return unit;
  }

  signatureOf(name: string): StoredSignature {
    return this.unit(name).signature();
  }

  /** The user's units named since the last call. */
  takeNamed(): string[] {
    const named = [...this.named];
    this.named.clear();
    return named;
  }

  /** A unit's module, if it has been initialised. */
  loaded(name: string): ModuleValue | undefined {
    return this.values.get(name);
  }

  /** Runs a unit's code the first time that it is asked for. */
  initialise(name: string, evaluator: Evaluator): ModuleValue {
    let value = this.values.get(name);
    if (!value) {
      for (const needed of this.own.get(name)?.needs ?? []) this.initialise(needed, evaluator);
      const { main, globals } = this.unit(name).code();
      value = evaluator.run(main, globals) as ModuleValue;
      this.values.set(name, value);
    }
    return value;
  }
}
