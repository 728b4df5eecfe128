import ts from 'typescript';

type Schema = Record<string, unknown>;

/** Draft-07 definitions for an exported type and for every named type that it uses, with their comments. */
export function definitionsOf(file: string, rootName: string): Record<string, Schema> {
  const options = { strict: true, lib: ['lib.es5.d.ts'], types: [], allowImportingTsExtensions: true, noEmit: true };
  const program = ts.createProgram([file], options);
  const checker = program.getTypeChecker();
  const definitions: Record<string, Schema> = {};
  /** A type that contains itself must be expanded only once. */
  const started = new Set<string>();

  function described(symbol: ts.Symbol, schema: Schema): Schema {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    return description ? { description, ...schema } : schema;
  }

  function reference(type: ts.Type): Schema {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const declaredIn = symbol?.declarations?.[0]?.getSourceFile();
    if (!symbol || !declaredIn || declaredIn.isDeclarationFile || symbol.name.startsWith('__')) return expand(type);
    if (!started.has(symbol.name)) {
      started.add(symbol.name);
      definitions[symbol.name] = described(symbol, expand(type));
    }
    return { $ref: `#/definitions/${symbol.name}` };
  }

  function expand(type: ts.Type): Schema {
    if (type.flags & ts.TypeFlags.Boolean) return { type: 'boolean' };
    if (type.flags & ts.TypeFlags.String) return { type: 'string' };
    if (type.flags & ts.TypeFlags.Number) return { type: 'number' };
    if (type.flags & ts.TypeFlags.Null) return { type: 'null' };
    if (type.flags & ts.TypeFlags.BooleanLiteral) return { const: checker.typeToString(type) === 'true' };
    if (type.isLiteral()) return { const: type.value };
    if (type.isUnion()) return union(type.types.filter((member) => !(member.flags & ts.TypeFlags.Undefined)));
    if (checker.isArrayType(type)) {
      return { type: 'array', items: reference(checker.getTypeArguments(type as ts.TypeReference)[0] as ts.Type) };
    }
    if (checker.isTupleType(type) || !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      throw new Error(`no schema for ${checker.typeToString(type)}`);
    }
    const values = type.getStringIndexType();
    return values ? { type: 'object', additionalProperties: reference(values) } : object(type.getProperties());
  }

  function union(members: ts.Type[]): Schema {
    const literals = members.filter((member) => member.isLiteral()).map((member) => member.value);
    const branches = members.filter((member) => !member.isLiteral() && !(member.flags & ts.TypeFlags.BooleanLiteral));
    const schemas = [
      ...(literals.length > 0 ? [{ enum: literals.sort() }] : []),
      ...(members.some((member) => member.flags & ts.TypeFlags.BooleanLiteral) ? [{ type: 'boolean' }] : []),
      ...branches.map(reference),
    ];
    return schemas.length === 1 ? (schemas[0] as Schema) : { anyOf: schemas };
  }

  function object(properties: ts.Symbol[]): Schema {
    return {
      type: 'object',
      required: properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
      properties: Object.fromEntries(
        properties.map((property) => [
          property.name,
          described(property, reference(checker.getTypeOfSymbol(property))),
        ]),
      ),
    };
  }

  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  const root = checker.getExportsOfModule(module).find(({ name }) => name === rootName) as ts.Symbol;
  reference(checker.getDeclaredTypeOfSymbol(root));
  return definitions;
}
