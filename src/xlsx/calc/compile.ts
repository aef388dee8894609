/** Turns a formula's syntax into closures, once for all its cells and copies. */
import { type AstExpression, type CallExpression, type LetExpression, parse, type Token } from '@borgar/fx/xlsx';
import { functionName, type Syntax } from '../formula';
import { errorOf, type Value } from '../value';
import { nameValue, ownCell, rangeOf, reduce, structuredReference } from './addresses';
import { branch, BRANCHES } from './branches';
import type { Context, Evaluator } from './context';
import { FUNCTIONS } from './functions';
import {
  broadcast,
  caught,
  checked,
  finite,
  firstOf,
  Matrix,
  type Operand,
  Rectangle,
  toBoolean,
  toNumber,
  toText,
  Uncertain,
} from './operands';
import { OPERATORS, REFERENCE_OPERATORS } from './operators';
import { type Definition, lettersFor } from './signature';

/** An argument that is left empty has no node. */
type Node = AstExpression | null | undefined;
type ValueEvaluator = (context: Context) => Value | Rectangle;

function uncertain(cause: string): Evaluator {
  const reason = new Uncertain(cause);
  return () => {
    throw reason;
  };
}

/** `array`: whether ranges stay whole where one value is wanted, as in an array formula. */
function compileValue(node: Node, array: boolean): ValueEvaluator {
  const evaluate = compileNode(node, array);
  if (node?.type !== 'ReferenceIdentifier' || node.kind !== 'range') {
    return (context) => reduce(evaluate(context), context, array);
  }
  const index = Number(node.value);
  return (context) => {
    const reference = context.references[index]!;
    if (reference.shape === 'cell' && reference.sheet === undefined) return ownCell(reference, context);
    return reduce(evaluate(context), context, array);
  };
}

function compileOperator(symbol: string, left: ValueEvaluator, right: ValueEvaluator): Evaluator {
  const operator = OPERATORS[symbol]!;
  const apply = (a: Value, b: Value, date1904: boolean): Value => {
    try {
      return operator(a, b, date1904);
    } catch (thrown) {
      return caught(thrown);
    }
  };
  return (context) => {
    const a = left(context);
    const b = right(context);
    const { date1904 } = context.calculator.book;
    if (!(a instanceof Rectangle || b instanceof Rectangle)) return apply(a, b, date1904);
    return broadcast([a, b], (pair) => apply(pair[0] as Value, pair[1] as Value, date1904));
  };
}

function compileReferenceOperator(symbol: string, left: Evaluator, right: Evaluator): Evaluator {
  const operator = REFERENCE_OPERATORS[symbol.trim() || ' ']!;
  return (context) => {
    try {
      return operator(left(context), right(context));
    } catch (thrown) {
      return caught(thrown);
    }
  };
}

function convert(letter: string, value: Value, date1904: boolean): unknown {
  if (letter === 'n') return toNumber(value, date1904);
  if (letter === 't') return toText(value);
  if (letter === 'b') return toBoolean(value);
  return letter === 'v' ? checked(value) : value;
}

function compileFunction(definition: Definition, letters: string[], nodes: readonly Node[], array: boolean): Evaluator {
  const kinds = letters.map((letter) => letter.toLowerCase());
  const omitted = letters.map((letter, at) => !nodes[at] && letter !== kinds[at] && letter !== 'E');
  const singles = kinds.flatMap((kind, at) => (kind === 'r' || kind === 'a' || omitted[at] ? [] : [at]));
  const evaluators = nodes.map((node, at): ((context: Context) => Operand | undefined) => {
    if (omitted[at]) return () => undefined;
    return singles.includes(at) ? compileValue(node, array) : compileNode(node, array || kinds[at] === 'a');
  });

  function call(context: Context, values: unknown[]): Operand {
    try {
      for (const at of singles) values[at] = convert(kinds[at]!, values[at] as Value, context.calculator.book.date1904);
      const result = definition.body(context, values);
      return typeof result === 'number' ? finite(result) : result;
    } catch (thrown) {
      return caught(thrown);
    }
  }

  return (context) => {
    const operands = evaluators.map((evaluate) => evaluate(context));
    if (!singles.some((at) => operands[at] instanceof Rectangle)) return call(context, operands);
    const lifted = singles.map((at) => operands[at] as Value | Rectangle);
    return broadcast(lifted, (values) => {
      const each = [...operands];
      singles.forEach((at, index) => (each[at] = values[index]));
      return firstOf(call(context, each));
    });
  };
}

function compileCall({ callee, arguments: nodes }: CallExpression, array: boolean): Evaluator {
  if (callee.type !== 'Identifier') return uncertain('the function LAMBDA');
  const name = functionName(callee.name);
  if (Object.hasOwn(BRANCHES, name) && nodes.length > 1) {
    const operands = nodes.map((node) => compileNode(node, array));
    const values = operands.map((evaluate) => (context: Context) => reduce(evaluate(context), context, array));
    return branch(BRANCHES[name]!, operands, values);
  }
  const definition = FUNCTIONS.get(name);
  const letters = definition && lettersFor(definition.signature, nodes.length);
  if (!letters) return uncertain(`the function ${name}`);
  // ROW() and COLUMN() give one number outside an array formula, whatever range they are given.
  const evaluate = compileFunction(definition, letters, nodes, array);
  return !array && (name === 'ROW' || name === 'COLUMN') ? (context) => firstOf(evaluate(context)) : evaluate;
}

function compileLet({ declarations, body }: LetExpression, array: boolean): Evaluator {
  const steps = declarations.map(({ id, init }) => [id.name.toLowerCase(), compileNode(init, true)] as const);
  const result = compileNode(body, array);
  return (outer) => {
    const locals = new Map(outer.locals);
    const context = { ...outer, locals };
    for (const [name, evaluate] of steps) locals.set(name, evaluate(context));
    return result(context);
  };
}

function constantOf(node: Node): Value {
  if (node?.type === 'Literal') return node.value;
  return node?.type === 'ErrorLiteral' ? errorOf(node.value) : null;
}

function compileNode(node: Node, array: boolean): Evaluator {
  switch (node?.type) {
    case 'ReferenceIdentifier': {
      if (node.kind === 'table') return structuredReference(node.value);
      if (node.kind === 'name') return (context) => nameValue(node.value, context);
      const index = Number(node.value);
      return (context) => rangeOf(context.references[index]!, context);
    }
    case 'BinaryExpression': {
      const [left, right] = node.arguments;
      return Object.hasOwn(OPERATORS, node.operator)
        ? compileOperator(node.operator, compileValue(left, array), compileValue(right, array))
        : compileReferenceOperator(node.operator, compileNode(left, array), compileNode(right, array));
    }
    case 'UnaryExpression': {
      const [operand] = node.arguments;
      if (node.operator === '+') return compileNode(operand, array);
      if (node.operator === '-') return compileOperator('*', compileValue(operand, array), () => -1);
      if (node.operator === '%') return compileOperator('/', compileValue(operand, array), () => 100);
      return compileFunction(FUNCTIONS.get(node.operator === '#' ? 'ANCHORARRAY' : 'SINGLE')!, ['r'], [operand], array);
    }
    case 'ArrayExpression': {
      const matrix = new Matrix(node.elements.length, node.elements[0]!.length, node.elements.flat().map(constantOf));
      return () => matrix;
    }
    case 'CallExpression':
      return compileCall(node, array);
    case 'LetExpression':
      return compileLet(node, array);
    case 'LambdaExpression':
      return uncertain('the function LAMBDA');
    default: {
      const constant = constantOf(node);
      return () => constant;
    }
  }
}

/** `Sheet1!#REF!` is the error alone, and the parser knows LET by its bare name. */
function forParser(tokens: readonly Token[]): Token[] {
  return tokens
    .filter(({ type, value }) => !type.startsWith('context') && !(type === 'operator' && value === '!'))
    .map((token) => (token.type === 'func' ? { ...token, value: functionName(token.value) } : token));
}

export function compile(syntax: Syntax, array: boolean): Evaluator {
  let tree: AstExpression;
  try {
    tree = parse(forParser(syntax.tokens), { looseRefCalls: true });
  } catch {
    return uncertain('a formula of an unknown form');
  }
  return compileNode(tree, array);
}
