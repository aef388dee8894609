import { didYouMean, nearest } from '../../diagnostics/suggest';
import { functionsOf } from '../functions';
import {
  parameterAt,
  signatureOf,
  type Call,
  type Expression,
  type FunctionRecord,
  type Parameter,
} from '../functions/record';
import { isLongList, remembered } from '../runtime/memory';
import { Failure, FAILURE_STEPS, LimitPassed, type Evaluate, type Scope } from '../runtime/run';
import { isList, type Value } from '../runtime/values';
import { completed, stalling } from '../runtime/world';
import type { Mistake } from '../syntax/mistake';
import { nodesOf, type Node, type NodeOf } from '../syntax/tree';
import { arityFault, fitted } from './arguments';
import type { Compiler } from './compiler';
import { isSteady } from './independence';

type CallNode = NodeOf<'call'>;

/** Steps that stand for the time a custom function's call takes. */
const CUSTOM_CALL_STEPS = 20;
/** Functions that authors use where a key may be absent. */
const TOLERANT = ['not_null', 'safe_not_null'];
/** Functions that wait for an answer from elsewhere. */
export const CALLING_OUT = ['service', 'template'];
/** Functions that only ask whether their first argument is there. */
const TESTING = ['if', 'has_value', 'type'];

const referenced = (node: Node): Node => (node.kind === 'reference' ? node.operand : node);

const withoutExpressions = (values: readonly unknown[]): unknown[] =>
  values.filter((each) => typeof each !== 'function');

export function compileCall(node: CallNode, compiler: Compiler): Evaluate {
  const { program } = compiler;
  const name = node.name.text;
  const record = node.custom ? undefined : functionsOf(program.standard).get(name);
  const parameters = node.custom
    ? program.parametersOf(name)
    : record?.parameters.filter(({ dialect }) => !(dialect && program.standard));
  if (!parameters) return rejectCall(node, compiler, [], unknownFunction(node, compiler));
  const fault = arityFault(parameters, node.args.length);
  if (fault) {
    const cause = `${signatureOf(node.custom ? `#${name}` : name, parameters)} ${fault}`;
    return rejectCall(node, compiler, parameters, { at: node, code: 'invalid-arity', cause });
  }
  if (record && program.source.calculation && CALLING_OUT.includes(name)) {
    const cause = `A calculation cannot call ${name}(). Call it in the transform, and calculate with its answer.`;
    return rejectCall(node, compiler, parameters, { at: node.name, code: 'call-failed', cause });
  }
  if (!record) return compileCustomCall(node, parameters, compiler);
  if (TESTING.includes(name)) compiler.tested.add(node.args[0]!);
  const compile = (): Evaluate => compileBuiltInCall(node, record, compiler);
  const call = TOLERANT.includes(name) ? compiler.tolerant(compile) : compile();
  return program.waits && record.independent ? completed(call) : call;
}

function unknownFunction({ name, custom }: CallNode, { program }: Compiler): Mistake {
  const written = (custom ? '#' : '') + name.text;
  const known = [...functionsOf(program.standard).keys(), ...Object.keys(program.functions).map((own) => `#${own}`)];
  const near = known.find((other) => other.replace('#', '') === name.text) ?? nearest(written, known);
  return {
    at: name,
    code: 'unknown-function',
    cause: `There is no function "${written}".${didYouMean(near)}`,
    fix: near,
  };
}

/** The arguments are still compiled for their own mistakes, and the editor still sees their values. */
function rejectCall(node: CallNode, compiler: Compiler, parameters: readonly Parameter[], mistake: Mistake): Evaluate {
  const rejected = compiler.reject(mistake);
  const args = node.args.map((argument) => compiler.plain(referenced(argument)));
  if (!compiler.program.watch) return rejected;
  const isExpression = (index: number): boolean => parameterAt(parameters, index)?.passed === 'expression';
  return (current, scope) => {
    const list = args.map((argument, index) => (isExpression(index) ? null : argument(current, scope))).find(isList);
    for (const element of list ?? [])
      args.forEach((argument, index) => isExpression(index) && argument(element, scope));
    return rejected(current, scope);
  };
}

function compileArgument(
  node: Node,
  parameter: Parameter,
  record: FunctionRecord,
  compiler: Compiler,
): (current: Value, scope: Scope) => Value | Expression {
  const { passed, keeps } = parameter;
  const { standard, waits } = compiler.program;
  if (passed === 'expression' && standard && node.kind !== 'reference')
    return compiler.reject({ at: node, code: 'invalid-type', cause: `"${parameter.name}" needs "&" before it.` });
  const inner = passed === 'expression' ? referenced(node) : node;
  const operand = passed !== 'expression' && (parameter.types.length === 0 || parameter.types.includes('string'));
  const compile = (): Evaluate => {
    if (keeps === 'elements') return compiler.elements(inner);
    return keeps ? compiler.compile(inner, operand) : compiler.plain(inner, operand);
  };
  let evaluate = passed === 'expression' ? compiler.looping(compile) : compile();
  if (!passed) return evaluate;
  if (waits && record.independent) evaluate = stalling(evaluate);
  const steps = nodesOf(inner).length;
  return (current, scope) =>
    (value = current) => {
      scope.run.spend(steps);
      return evaluate(value, scope);
    };
}

function compileBuiltInCall(node: CallNode, record: FunctionRecord, compiler: Compiler): Evaluate {
  const { standard } = compiler.program;
  const place = compiler.place(node);
  const parameters = node.args.map((_, index) => parameterAt(record.parameters, index)!);
  const args = node.args.map((argument, index) => compileArgument(argument, parameters[index]!, record, compiler));
  const body = record.body as (call: Call, ...values: (Value | Expression)[]) => Value;
  const guarded = compiler.guards(node);
  const steady = isSteady({ ...node, args: node.args.filter((_, index) => parameters[index]!.passed) });
  const site = steady && compiler.remembers ? node : undefined;
  // Only a function of a list has work worth remembering, and each of those gives its expressions their own `@`.
  const list = site ? parameters.findIndex(({ types }) => types.includes('array')) : -1;
  const causeOf = ({ cause, plainly, argument = 0 }: Failure): string =>
    compiler.source.calculation && plainly
      ? plainly(compiler.textOf(referenced(node.args[argument]!)))
      : `${record.name}: ${cause}`;

  return (current, scope) => {
    const { run } = scope;
    const failures = run.failures;
    try {
      const values = args.map((argument) => argument(current, scope));
      for (let index = 0; index < values.length; index++) {
        const value = values[index] as Value;
        if (typeof value === 'function') continue;
        if (value === null && (parameters[index]!.passed || (parameters[index]!.nullable && !standard))) return null;
        values[index] = fitted(parameters[index]!, value, index, standard);
      }
      const warn: Call['warn'] = (code, cause) => run.report(place, { code, cause, severity: 'warning' });
      const call: Call = { run, standard, guarded, site, warn };
      const result =
        list >= 0 && isLongList(values[list] as Value)
          ? remembered(run, place, withoutExpressions(values), () => body(call, ...values))
          : body(call, ...values);
      if (typeof result === 'number' && !Number.isFinite(result))
        throw new Failure('invalid-value', 'The result is not a number that can be written.');
      return result;
    } catch (error) {
      if (error instanceof LimitPassed) error.place ??= place;
      if (!(error instanceof Failure)) throw error;
      // The null of a call that failed inside this one is not a second mistake.
      if (run.failures === failures)
        run.report(place, {
          at: node.args[error.argument ?? -1],
          code: error.code,
          cause: causeOf(error),
        });
      run.failures++;
      run.spend(FAILURE_STEPS);
      return null;
    }
  };
}

function compileCustomCall(node: CallNode, parameters: readonly Parameter[], compiler: Compiler): Evaluate {
  const place = compiler.place(node);
  const custom = compiler.program.customFunction(node.name.text);
  const args = node.args.map((argument, index): ((current: Value, scope: Scope) => (current: Value) => Value) => {
    if (parameters[index]!.passed) {
      const evaluate = compiler.looping(() => compiler.compile(referenced(argument)));
      const steps = nodesOf(argument).length;
      return (_, scope) => (current) => {
        scope.run.spend(steps);
        return evaluate(current, scope);
      };
    }
    const evaluate = compiler.compile(argument, true);
    return (current, scope) => {
      const value = evaluate(current, scope);
      return () => value;
    };
  });
  return (current, scope) => {
    const { run, building } = scope;
    const inner = { run, building, args: args.map((argument) => argument(current, scope)) };
    try {
      if (++run.recursion > run.limits.transformRecursion) throw new LimitPassed('transformRecursion');
      run.spend(custom.steps + CUSTOM_CALL_STEPS);
      return custom.evaluate(current, inner);
    } catch (error) {
      if (error instanceof LimitPassed) error.place ??= place;
      throw error;
    } finally {
      run.recursion--;
    }
  };
}

export function compileParameter(node: NodeOf<'parameter'>, compiler: Compiler): Evaluate {
  const { name } = node;
  const index = compiler.parameters.indexOf(name);
  if (index >= 0) return (current, scope) => scope.args![index]!(current);
  const near = nearest(name, compiler.parameters);
  const fix = near ? `#${near}` : compiler.program.parametersOf(name) && `#${name}()`;
  const cause = `There is no parameter "#${name}" here.${didYouMean(fix)}`;
  return compiler.reject({ at: node, code: 'unknown-parameter', cause, fix });
}
