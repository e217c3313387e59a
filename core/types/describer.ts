import { ts } from '../compiler/index.js';
import { getOrCreate, lazily, once } from '../memo.js';
import type { Backend, RawSignature, RawSymbol, RawType } from './backend.js';
import { DescribedType, type Descriptions } from './described-type.js';
import type { Definition, ParameterInfo, SignatureInfo, TypeInfo } from './info.js';

/** Gives a backend's types and symbols their public form. Each answer may be a request to another process, so all are kept. */
export class Describer implements Descriptions {
  readonly backend: Backend;
  readonly #types = new Map<RawType, TypeInfo>();
  readonly #signatures = new Map<RawSignature, SignatureInfo>();
  readonly #definitions = new Map<RawSymbol, Definition[]>();
  readonly #declared = new Map<RawSymbol, TypeInfo>();
  readonly #onTree: (tree: ts.SourceFile) => void;

  /** `onTree` hears of the tree of each definition that is read. */
  constructor(backend: Backend, onTree: (tree: ts.SourceFile) => void) {
    this.backend = backend;
    this.#onTree = onTree;
  }

  readonly type = (raw: RawType): TypeInfo => getOrCreate(this.#types, raw, () => new DescribedType(raw, this));

  readonly typeOfSymbol = (symbol: RawSymbol): TypeInfo =>
    getOrCreate(this.#declared, symbol, () => this.type(this.backend.checker.getTypeOfSymbol(symbol)));

  readonly signature = (raw: RawSignature): SignatureInfo =>
    getOrCreate(this.#signatures, raw, () =>
      lazily<SignatureInfo>({
        text: () => this.backend.signatureTextOf(raw),
        parameters: () => raw.getParameters().map((symbol) => this.#parameter(symbol)),
        returnType: () => this.type(raw.getReturnType()),
        // Version 6 makes one up for a tag such as `<div>`, and it stands in no file.
        definition: () =>
          raw.declaration && (raw.declaration as Partial<ts.Node>).pos !== -1
            ? this.#definition(raw.declaration, () => '')
            : undefined,
      }),
    );

  definitions(symbol: RawSymbol | undefined): Definition[] {
    if (!symbol) return [];
    return getOrCreate(this.#definitions, symbol, () => {
      const target = this.backend.unaliased(symbol);
      if (target !== symbol) return this.definitions(target);
      const name = once(() => this.backend.checker.getFullyQualifiedName(target));
      return (target.declarations ?? []).map((declaration) => this.#definition(declaration, name));
    });
  }

  #parameter(symbol: RawSymbol): ParameterInfo {
    const definition = (): Definition | undefined =>
      this.definitions(symbol).find(({ kind }) => kind === ts.SyntaxKind.Parameter);
    const written = once(() => [definition()?.compilerNode ?? []].flat().find(ts.isParameter));
    const isOptional = (node: ts.ParameterDeclaration): boolean => {
      // In JavaScript, JSDoc may say so.
      const raw = node.flags & ts.NodeFlags.JavaScriptFile ? this.backend.nodeFor(node) : undefined;
      return !!(node.questionToken ?? node.initializer) || (!!raw && this.backend.checker.isOptionalParameter(raw));
    };
    return lazily<ParameterInfo>({
      name: () => symbol.name,
      type: () => this.typeOfSymbol(symbol),
      isOptional: () => !!written() && !written()!.dotDotDotToken && isOptional(written()!),
      isRest: () => !!written() && ts.isRestParameter(written()!),
      definition,
    });
  }

  #definition(declaration: object, name: () => string): Definition {
    const found = this.backend.definitionOf(declaration);
    return lazily<Definition>({
      kind: () => found.kind,
      absolutePath: () => found.absolutePath,
      name,
      node: () => {
        const node = found.node();
        this.#onTree(node.getSourceFile().compilerNode);
        return node;
      },
      compilerNode: () => {
        const node = found.compilerNode();
        this.#onTree(node.getSourceFile());
        return node;
      },
    });
  }
}
